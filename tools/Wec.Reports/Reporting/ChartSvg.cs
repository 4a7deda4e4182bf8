using System.Net;
using System.Text;
using OxyPlot;

namespace Wec.Host.Reporting;

/// <summary>Turns a plot into SVG that scales with its page and can share it with others.</summary>
internal static class ChartSvg
{
    public static string Render(PlotModel model, string title, string id, int widthPx, int heightPx)
    {
        string svg = SvgExporter.ExportToString(model, widthPx, heightPx, isDocument: false, new HelveticaRuler());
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

    /// <summary>OxyPlot's own ruler takes pixels for points, so its text is a quarter too small and labels collide.</summary>
    private sealed class HelveticaRuler : RenderContextBase
    {
        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight)
        {
            // The metrics cover ASCII. Any other letter counts as a wide one.
            string ascii = string.Concat(text.Select(letter => char.IsAscii(letter) ? letter : 'W'));
            StandardFonts.Helvetica.GetFont(bold: fontWeight > FontWeights.Normal, italic: false).Measure(ascii, fontSize, out double width, out _);
            return new OxySize(width + 2, 1.15 * fontSize);
        }

        public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawText(ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) => throw new NotSupportedException();

        public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

        public override void PopClip() => throw new NotSupportedException();
    }
}
