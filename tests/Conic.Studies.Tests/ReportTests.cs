using System.Xml.Linq;

namespace Conic.Studies.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Awkward = "=<b>a, \"b\" & c\u0001";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TextStaysTextInEveryFile()
    {
        ReportOf(Awkward).Write(_folder.Path);

        Assert.Equal(
            ["study,bank,rate,rate_se,count", "test,\"'=<b>a, \"\"b\"\" & c\u0001\",0.25,0.125,", "test,,,,-3"],
            File.ReadAllLines(_folder.File("results.csv")));
        string page = File.ReadAllText(_folder.File("index.html"));
        Assert.DoesNotContain("<b>", page);
        Assert.Contains("<td>=&lt;b&gt;a, &quot;b&quot; &amp; c", page);
        Assert.Contains("<b>a, \"b\" & c", XDocument.Load(_folder.File("lines.svg")).Root.Value);
        Assert.Contains(XDocument.Load(_folder.File("map.svg")).Descendants(), node => node.Name.LocalName == "image");
    }

    [Fact]
    public void AFailedWriteLeavesTheEarlierResults()
    {
        File.WriteAllText(_folder.File("results.csv"), "earlier");
        Directory.CreateDirectory(_folder.File("index.html"));

        Assert.Throws<IOException>(() => ReportOf("bank").Write(_folder.Path));

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    private static Report ReportOf(string text)
    {
        var report = new Report(text);
        ReportSection section = report.Add("test", text, text);
        section.Rows.Add(new Row { { "bank", text }, { "rate", new Estimate(0.25, 0.125) } });
        section.Rows.Add(new Row { { "count", -3 } });
        var axis = new PlotAxis("x", 0, 1);
        section.Figures.Add(new LinePlot("lines", text, text, axis, axis, [new(text, [(0, 0), (1, 1)], 0)]));
        section.Figures.Add(new HeatMap("map", text, text, axis, axis, axis, new double[,] { { 0, 1 }, { 1, 0 } }));
        return report;
    }
}
