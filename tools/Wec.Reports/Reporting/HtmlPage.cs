using System.Net;
using System.Text;

namespace Wec.Host.Reporting;

/// <summary>A page in one file, with no scripts and no requests. It takes only plain text, and escapes all of it.</summary>
public sealed class HtmlPage(string title)
{
    private const string Style = """
        body{font:15px/1.5 system-ui,Helvetica,Arial,sans-serif;color:#1c1c1c;background:#fff;max-width:960px;margin:2em auto;padding:0 1em;overflow-wrap:break-word}
        h1{font-size:1.7em;margin-bottom:.2em}
        h2{font-size:1.25em;margin-top:1.8em;border-bottom:1px solid #ccc;break-after:avoid}
        nav a{color:#0072b2;margin-right:1em;display:inline-block}
        figure{margin:1em 0;break-inside:avoid}
        svg{max-width:100%;height:auto}
        figcaption,dt{color:#555;font-size:.9em}
        .table{overflow-x:auto;margin:1em 0}
        table{border-collapse:collapse;font-variant-numeric:tabular-nums}
        th,td{padding:.25em .7em;border-bottom:1px solid #e2e2e2;text-align:left;vertical-align:top}
        th{border-bottom-color:#888;vertical-align:bottom}
        .n{text-align:right}
        td.n{white-space:nowrap}
        dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(200px,1fr));gap:.6em}
        dl div{background:#f3f6f8;padding:.5em .8em;border-radius:4px}
        dd{margin:0;font-size:1.25em;font-weight:600}
        .warning{border-left:4px solid #d55e00;background:#fdf3ec;padding:.4em .8em}
        summary{cursor:pointer;color:#0072b2}
        """;

    private readonly StringBuilder _body = new();
    private readonly List<string> _headings = [];
    private int _charts;

    public HtmlPage Heading(string text)
    {
        _headings.Add(text);
        return Append($"<h2 id=\"section{_headings.Count}\">{Escape(text)}</h2>");
    }

    public HtmlPage Paragraph(string text) => Append($"<p>{Escape(text)}</p>");

    public HtmlPage Warning(string text) => Append($"<p class=\"warning\">{Escape(text)}</p>");

    /// <summary>Headline figures, as tiles.</summary>
    public HtmlPage Figures(IEnumerable<(string Name, string Value)> figures) =>
        Append($"<dl>{string.Concat(figures.Select(figure => $"<div><dt>{Escape(figure.Name)}</dt><dd>{Escape(figure.Value)}</dd></div>"))}</dl>");

    /// <param name="textColumns">How many columns, from the left, hold words. The rest hold figures and align right.</param>
    /// <param name="foldedUnder">If given, the table stays folded under these words until it is clicked.</param>
    public HtmlPage Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows, int textColumns = 1, string? foldedUnder = null)
    {
        string Row(string tag, IReadOnlyList<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(column < textColumns ? "" : " class=\"n\"")}>{Escape(cell)}</{tag}>"))}</tr>\n";
        string table = $"<div class=\"table\"><table>\n{Row("th", header)}{string.Concat(rows.Select(row => Row("td", row)))}</table></div>";
        return Append(foldedUnder is null ? table : $"<details><summary>{Escape(foldedUnder)}</summary>{table}</details>");
    }

    public HtmlPage Chart(Chart chart, string? caption = null) =>
        Append($"<figure>{chart.ToSvg($"chart{++_charts}")}{(caption is null ? "" : $"<figcaption>{Escape(caption)}</figcaption>")}</figure>");

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="wec {typeof(HtmlPage).Assembly.GetName().Version!.ToString(3)}">
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        <nav>{string.Concat(_headings.Select((heading, index) => $"<a href=\"#section{index + 1}\">{Escape(heading)}</a>"))}</nav>
        {_body}</body>
        </html>

        """;

    /// <summary>Replaces the file only once the new one is whole.</summary>
    public void Save(string path)
    {
        string partial = path + ".partial";
        File.WriteAllText(partial, ToHtml());
        File.Move(partial, path, overwrite: true);
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private HtmlPage Append(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
