namespace Wec.Host.Reporting.Recordings;

/// <summary>Stretches of time in bounded memory. When there are too many the nearest are joined, and the total stays exact.</summary>
internal sealed class SpanSet
{
    private const int MostSpans = 300;

    private readonly List<(double From, double To)> _spans = [];
    private double _joinWithinS = 1e-3;

    public IReadOnlyList<(double From, double To)> Spans => _spans;

    public double TotalS { get; private set; }

    public void Add(double fromS, double toS)
    {
        TotalS += Math.Max(0, toS - fromS);
        Join((fromS, Math.Max(fromS, toS)));
        while (_spans.Count > MostSpans)
        {
            (double, double)[] crowded = [.. _spans.Order()];
            _spans.Clear();
            _joinWithinS *= 2;
            Array.ForEach(crowded, Join);
        }
    }

    private void Join((double From, double To) span)
    {
        if (_spans.Count > 0 && span.From - _spans[^1].To <= _joinWithinS && _spans[^1].From - span.To <= _joinWithinS)
        {
            _spans[^1] = (Math.Min(_spans[^1].From, span.From), Math.Max(_spans[^1].To, span.To));
        }
        else
        {
            _spans.Add(span);
        }
    }
}
