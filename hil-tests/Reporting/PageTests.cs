using System.Xml.Linq;
using Wec.Host.Reporting;

namespace Wec.HilTests.Reporting;

public sealed class PageTests
{
    private const string Markup = "</text><script>a&b</script>";

    [Fact]
    public void Text_stays_text_in_a_page_and_its_charts()
    {
        Chart chart = new Chart(Markup + "\u0001\ud800é波", new(Markup), new(Markup)).Line(Markup, [(0, 1), (1, 2)]);
        string html = new HtmlPage(Markup).Heading(Markup).Paragraph(Markup).Warning(Markup).Figures([(Markup, Markup)])
            .Table([Markup], [[Markup]], foldedUnder: Markup).Chart(chart, Markup).ToHtml();

        Assert.DoesNotContain("<script", html);
        Assert.Equal(3, Texts(chart).Count(text => text == Markup));
    }

    [Fact]
    public void Charts_of_one_page_do_not_share_clip_paths()
    {
        Chart chart = new Chart("a", new("x"), new("y")).Line("line", [(0, 1), (1, 2)]);
        string html = new HtmlPage("page").Chart(chart).Chart(chart).ToHtml();

        string[] ids = [.. html.Split("<clipPath id=\"").Skip(1).Select(rest => rest.Split('"')[0])];
        Assert.NotEmpty(ids);
        Assert.Distinct(ids);
        Assert.All(ids, id => Assert.Contains($"url(#{id})", html));
    }

    [Fact]
    public void The_legend_names_what_was_drawn_and_the_axis_reaches_a_limit()
    {
        Chart chart = new Chart("all", new("x"), new("y"))
            .Band("band", [(0, 0, 1), (1, 0, 2), (2, double.NaN, 1), (3, 0, 1), (4, 1, 2)]).Steps("steps", [(0, 1), (4, 2)]).Scatter("dots", [(1, 1)])
            .Spans("span", [(1, 2)]).Limit("limit", 100).Mark("mark", 3).Line("nothing", [(0, double.PositiveInfinity)]).Spans("nowhere", []);

        string[] texts = Texts(chart);
        Assert.All(["band", "steps", "dots", "span", "limit", "mark", "100"], name => Assert.Single(texts, name));
        Assert.Empty(texts.Intersect(["nothing", "nowhere"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bars_keep_their_names_even_without_a_value(bool log)
    {
        string[] texts = Texts(Chart.Bars("cost", new("Time (s)", log), [new("first", 0.02, 0.01, 0.03), new("second", 300), new("none", double.NaN), new("zero", 0)]));

        Assert.All(["first", "second", "none", "zero"], name => Assert.Contains(name, texts));
    }

    [Fact]
    public void Decimation_keeps_single_peaks_and_breaks_in_bounded_room()
    {
        var decimator = new Decimator(100);
        for (int index = 0; index < 1_000_000; index++)
        {
            decimator.Add(index, index switch { 7 => -5, 765_432 => 9, > 400_000 and < 500_000 => double.NaN, _ => Math.Sin(index) });
        }

        (double X, double Y)[] points = [.. decimator.Points()];
        Assert.InRange(points.Length, 90, 201);
        Assert.Contains((7, -5), points);
        Assert.Contains((765_432, 9), points);
        Assert.Single(points, point => double.IsNaN(point.Y));
        Assert.Equal(9, decimator.Peak);
    }

    private static string[] Texts(Chart chart) => [.. XElement.Parse(chart.ToSvg()).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
}
