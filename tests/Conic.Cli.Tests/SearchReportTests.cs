using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Tests;

public class SearchReportTests
{
    private const string Markup = "<img src=x onerror=\"alert('&')\">";

    private static string Page(params Trigger[] triggers)
    {
        NoiseCurve noise = DesignNoise.AdvancedLigo();
        var settings = new CompressionOptions();
        var record = new SearchRecord
        {
            Bank = SearchBank.Compress([new Template(8, 7)], noise, settings),
            Noise = noise,
            Settings = settings,
            Detector = "detector" + Markup,
            Channel = "channel" + Markup,
            StrainPaths = ["strain" + Markup],
            BankPath = "bank" + Markup,
            NoisePath = "noise" + Markup,
            Spans = [new(1002, 1030)],
            Gates = [new(1012.25, 0.25, 0.25)],
        };
        var report = new SearchReport();
        Array.ForEach(triggers, trigger => report.Add(trigger));
        using var strain = new GaussianNoise(noise, 2048, 32, 1, 1000);
        using var page = new MemoryStream();
        report.Write(page, record, strain);
        return Encoding.UTF8.GetString(page.ToArray());
    }

    [Fact]
    public void ThePageStandsAloneAndNamesStayText()
    {
        string page = Page(new Trigger { EndTime = 1002.2, Snr = 7 }, new Trigger { EndTime = 1029.9, Snr = 6 });

        Assert.Equal(2 + 2 * 2 + 1, Regex.Count(page, "<svg "));
        Assert.DoesNotMatch("<img|<script|<link|href=\"(?!data:)|NaN[ ,\"]", page);
        Assert.All(["detector", "channel", "strain", "bank", "noise"], name =>
            Assert.Contains(name + WebUtility.HtmlEncode(Markup), page));
        Assert.Contains("1012.250", page);

        string[] Named(string pattern) => [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];
        Assert.Distinct(Named(" id=\"([^\"]+)"));
        Assert.Equal(Named(" id=\"([^\"]+)"), Named(@"url\(#([^)]+)"));
    }

    [Fact]
    public void ASearchWithoutTriggersHasAPage()
    {
        string page = Page();

        Assert.Contains("0 triggers", page);
        Assert.Equal(1, Regex.Count(page, "<svg "));
    }

    [Fact]
    public void ThinningIsBoundedAndKeepsOutliers()
    {
        var thinned = new ThinnedPoints();
        var random = new Random(1);
        for (int i = 0; i < 200_000; i++)
            thinned.Add(1e9 + i, i == 777 ? 9 : 5 + random.NextDouble());

        Assert.InRange(thinned.Points.Count, ThinnedPoints.MostPoints / 3, ThinnedPoints.MostPoints);
        Assert.Contains((1e9 + 777, 9), thinned.Points);
    }
}
