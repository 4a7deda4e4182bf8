using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace Wec.Host.Cost;

/// <summary>
/// Sizes live objects as nanoCLR lays them out on a 32-bit chip. Everything is whole 12-byte blocks: an object takes one
/// and one more per field, whatever the field's type, and a struct is an object of its own.
/// </summary>
public sealed class DeviceHeap
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 20;
    private const int DelegateBytes = 32;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly IReadOnlyCollection<Type> _ownTypes;
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Value, Type Holder)> _waiting = [];
    private readonly Dictionary<string, long> _bytes = [];

    private DeviceHeap(IReadOnlyCollection<Type> ownTypes) => _ownTypes = ownTypes;

    /// <summary>
    /// The bytes that the root and the static fields of the firmware's own types reach, by class. An array or a string goes to
    /// the nearest class that holds it. Objects of any other library but .NET's own are stand-ins, and are left out.
    /// </summary>
    public static Dictionary<string, long> Measure(object root, IReadOnlyCollection<Type> ownTypes)
    {
        var heap = new DeviceHeap(ownTypes);
        heap.Reach(root, root.GetType());

        // The compiler's own statics hold the first contents of arrays, which stay in flash.
        foreach (Type type in ownTypes.Where(type => type.Namespace is not null))
        {
            foreach (FieldInfo field in type.GetFields(Declared | BindingFlags.Static).Where(field => !field.IsLiteral))
            {
                heap.Add(type, BlockBytes);
                heap.Follow(field.FieldType, field.GetValue(null), type);
            }
        }

        while (heap._waiting.TryDequeue(out (object Value, Type Holder) next))
        {
            heap.Visit(next.Value, next.Holder);
        }

        return heap._bytes;
    }

    private static bool FitsInBlock(Type type) => type.IsPrimitive || type.IsEnum || type == typeof(DateTime) || type == typeof(TimeSpan);

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private void Visit(object value, Type holder)
    {
        Type type = value.GetType();
        switch (value)
        {
            case string text:
                Add(holder, BlockBytes + Encoding.UTF8.GetByteCount(text) + 1);
                break;
            case Array array:
                VisitArray(array, type.GetElementType()!, holder);
                break;
            case Delegate callback:
                Add(holder, DelegateBytes);
                Reach(callback.Target, holder);
                break;
            case not null when FitsInBlock(type):
                Add(holder, BlockBytes);
                break;
            case not null when _ownTypes.Contains(type):
                VisitFields(value, type, _ => true);
                break;
            case not null when type.Assembly.GetName().Name!.StartsWith("System.", StringComparison.Ordinal):
                // The desktop's fields stand for the device's. Only their data is followed: the rest leads into the desktop runtime.
                VisitFields(value, holder, field => field.FieldType.IsArray || field.FieldType == typeof(string));
                break;
        }
    }

    private void VisitArray(Array array, Type element, Type holder)
    {
        bool packed = element.IsPrimitive || element.IsEnum;
        Add(holder, ArrayHeaderBytes + (array.LongLength * (packed ? RuntimeHelpers.SizeOf(element.TypeHandle) : BlockBytes)));
        if (!packed)
        {
            foreach (object? item in array)
            {
                Follow(element, item, holder);
            }
        }
    }

    private void VisitFields(object value, Type holder, Func<FieldInfo, bool> follows)
    {
        FieldInfo[] fields = [.. FieldsOf(value.GetType())];
        Add(holder, BlockBytes * (1 + fields.Length));
        foreach (FieldInfo field in fields.Where(follows))
        {
            Follow(field.FieldType, field.GetValue(value), holder);
        }
    }

    private void Follow(Type declared, object? value, Type holder) => Reach(FitsInBlock(declared) ? null : value, holder);

    private void Reach(object? value, Type holder)
    {
        if (value is string text && ReferenceEquals(string.IsInterned(text), text))
        {
            // A literal's text stays in flash, but each load of it makes a block.
            Add(holder, BlockBytes);
        }
        else if (value is not null && _seen.Add(value))
        {
            _waiting.Enqueue((value, holder));
        }
    }

    private void Add(Type holder, long bytes)
    {
        string name = holder.FullName!.Replace('+', '/');
        _bytes[name] = _bytes.GetValueOrDefault(name) + ((bytes + BlockBytes - 1) / BlockBytes * BlockBytes);
    }
}
