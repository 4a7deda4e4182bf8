using Wec.Core;
using Wec.Host.Cost;
using Wec.VirtualBoard;

namespace Wec.HilTests.Cost;

public sealed class DeviceHeapTests
{
    private const int HolderBytes = 12 + 12;

    [Fact]
    public void Numbers_are_packed_after_an_arrays_header_in_whole_blocks()
    {
        Assert.Equal(24, BytesOf(new byte[4]));
        Assert.Equal(36, BytesOf(new byte[5]));
        Assert.Equal(420, BytesOf(new float[100]));
        Assert.Equal(108, BytesOf(new long[10]));
        Assert.Equal(60, BytesOf(new DayOfWeek[10]));
    }

    [Fact]
    public void Each_field_takes_a_block_and_each_struct_is_an_object()
    {
        Assert.Equal(12 + (3 * 12) + 36, BytesOf(new Derived(new Pair(1, 2), 3)));
        Assert.Equal(48 + (2 * 36), BytesOf(new Pair[2]));
    }

    [Fact]
    public void A_literals_text_stays_in_flash()
    {
        Assert.Equal(12, BytesOf("twenty-three characters"));
        Assert.Equal(36, BytesOf(new string('x', 23)));
        Assert.Equal(48, BytesOf(new string('x', 24)));
    }

    [Fact]
    public void Shared_objects_and_cycles_count_once()
    {
        object[] array = [new int[10], null, null];
        (array[1], array[2]) = (array[0], array);

        Assert.Equal(60 + 60, BytesOf(array));
    }

    [Fact]
    public void The_virtual_board_counts_for_nothing() => Assert.Equal(0, BytesOf(new VirtualEsp32(new BoardDefinition())));

    [Fact]
    public void Static_fields_count_towards_their_class_and_constants_do_not() =>
        Assert.Equal(12 + 60, DeviceHeap.Measure(new Holder(null), [typeof(Holder), typeof(Table)]).Single(entry => entry.Key.EndsWith("/Table", StringComparison.Ordinal)).Value);

    private static long BytesOf(object value) => DeviceHeap.Measure(new Holder(value), [typeof(Holder), typeof(Derived), typeof(Pair)]).Values.Sum() - HolderBytes;

    private record Holder(object Value);

    private sealed record Derived(Pair Inner, byte Small) : Holder(Value: null);

    private readonly record struct Pair(int First, long Second);

    private static class Table
    {
        public const int Length = 10;
        public static readonly int[] Values = new int[Length];
    }
}
