using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using Wec.Host.Reporting;

namespace Wec.HilTests.Reporting;

/// <summary>Reads a folder's page as a person would: figures by their names, and curves against their axis's labels.</summary>
internal sealed class ShownPage(string folder)
{
    public string Html { get; } = FolderReport.Build(folder).ToHtml();

    public string Figure(string name) => WebUtility.HtmlDecode(Regex.Match(Html, $"<dt>{Regex.Escape(name)}</dt><dd>(.*?)</dd>").Groups[1].Value);

    /// <summary>The y values of the lines of one colour in a chart.</summary>
    public double[] Curve(string title, OxyColor colour)
    {
        XElement chart = XElement.Parse(Regex.Match(Html, $"<svg [^>]*aria-label=\"{Regex.Escape(title)}\">.*?</svg>", RegexOptions.Singleline).Value);
        (double Px, double Value)[] ticks =
        [
            .. chart.Descendants().Where(node => (string)node.Attribute("text-anchor") == "end")
                .Select(label => (Number(Regex.Match((string)label.Attribute("transform"), @",([-\d.]+)\)").Groups[1].Value), Number(label.Value))),
        ];
        double perPx = (ticks[^1].Value - ticks[0].Value) / (ticks[^1].Px - ticks[0].Px);

        // A legend's key is in a group with text.
        return
        [
            .. chart.Elements().Where(node => node.Attribute("clip-path") is not null && node.Value.Trim().Length == 0).Descendants()
                .Where(node => node.Name.LocalName == "polyline" && ((string)node.Attribute("style")).Contains($"stroke:{(colour == Palette.Black ? "black" : $"rgb({colour.R},{colour.G},{colour.B})")}"))
                .SelectMany(line => ((string)line.Attribute("points")).Split(' '))
                .Select(point => ticks[0].Value + (perPx * (Number(point.Split(',')[1]) - ticks[0].Px))),
        ];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
