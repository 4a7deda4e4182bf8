namespace Wec.Emulator;

/// <summary>Delays a signal by whole ticks.</summary>
internal sealed class DelayLine(int ticks, double initial)
{
    private readonly double[] _past = [.. Enumerable.Repeat(initial, ticks)];
    private int _oldest;

    /// <summary>What comes out during a tick in which this goes in.</summary>
    public double Output(double input) => _past.Length == 0 ? input : _past[_oldest];

    /// <summary>Ends a tick in which this went in.</summary>
    public void Advance(double input)
    {
        if (_past.Length > 0)
        {
            _past[_oldest] = input;
            _oldest = (_oldest + 1) % _past.Length;
        }
    }
}
