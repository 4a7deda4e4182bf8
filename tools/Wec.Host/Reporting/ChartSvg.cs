using System.Net;
using System.Text;
using OxyPlot;

namespace Wec.Host.Reporting;

/// <summary>Turns a plot into SVG that scales with its page and can share it with others.</summary>
internal static class ChartSvg
{
    public static string Render(PlotModel model, string title, string id, int widthPx, int heightPx)
    {
        string svg = SvgExporter.ExportToString(model, widthPx, heightPx, isDocument: false);
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"cannot draw '{title}': {error.Message}", error);
        }

        // OxyPlot numbers the clip paths of every plot from 1. Text cannot match these patterns, since its '<' is escaped.
        string name = WebUtility.HtmlEncode(id);
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace("<clipPath id=\"", $"<clipPath id=\"{name}-")
            .Replace("<g clip-path=\"url(#", $"<g clip-path=\"url(#{name}-")
            .Replace("\r\n", "\n");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{widthPx}\" height=\"{heightPx}\" viewBox=\"0 0 {widthPx} {heightPx}\" role=\"img\" aria-label=\"{WebUtility.HtmlEncode(Plain(title))}\">"
            + $"<rect width=\"{widthPx}\" height=\"{heightPx}\" fill=\"white\"/>{body}\n";
    }

    /// <summary>Takes out what XML cannot hold, and what OxyPlot would read as the start of a subscript or superscript.</summary>
    public static string Plain(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString()))
            .Replace("_{", "_ {")
            .Replace("^{", "^ {");
}
