namespace Wec.HilTests.Firmware;

/// <summary>What code in a <see cref="DivisionTrap"/> calls before it divides. It keeps a record, because the firmware catches what a tick throws.</summary>
public static class DivisorProbe
{
    private static readonly HashSet<string> PlacesOfZero = [];
    private static long _count;

    public static void Check(double divisor, string place)
    {
        _count++;
        if (divisor == 0)
        {
            PlacesOfZero.Add(place);
            throw new DivideByZeroException(place);
        }
    }

    /// <summary>Gives the record and starts a new one.</summary>
    public static (long Count, string[] ByZero) Take()
    {
        (long, string[]) record = (_count, [.. PlacesOfZero]);
        _count = 0;
        PlacesOfZero.Clear();
        return record;
    }
}
