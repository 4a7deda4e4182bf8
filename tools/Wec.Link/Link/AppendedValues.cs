namespace Wec.Host.Link;

/// <summary>The values of a record's <see cref="AppendedFields"/>, in their order. It compares by value, so that the record does.</summary>
internal readonly struct AppendedValues(ReadOnlySpan<double> values) : IEquatable<AppendedValues>
{
    // Without trailing zeros, since an absent value is zero too.
    private readonly double[]? _values = values.TrimEnd(0.0).ToArray();

    public double this[int index] => index < _values?.Length ? _values[index] : 0;

    public bool Equals(AppendedValues other) => _values.AsSpan().SequenceEqual(other._values);

    public override bool Equals(object? obj) => obj is AppendedValues other && Equals(other);

    public override int GetHashCode() => this[0].GetHashCode();
}
