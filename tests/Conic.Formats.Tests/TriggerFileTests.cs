using Conic.Search;

namespace Conic.Formats.Tests;

public sealed class TriggerFileTests : IDisposable
{
    private static readonly NoiseCurve Noise = DesignNoise.AdvancedLigo();

    private static readonly CompressionOptions Options = new() { Approximant = Approximant.TaylorF2 };

    private static readonly SearchRecord Search = new()
    {
        Detector = "L1",
        Bank = SearchBank.Compress([new(10, 5), new(1.4, 1.4)], Noise, Options),
        Noise = Noise,
        Settings = Options,
        StrainPaths = ["a \"é\".hdf5", "b.gwf"],
        TemplateHashes = [7, -9222986689942274701],
        SigmaSquared = id => 100 + id,
        Spans = [new(1e9, 1e9 + 10.25), new(1e9 + 20, 1e9 + 30)],
        Gates = [new(1e9 + 5, 0.25, 0.125)],
    };

    private static readonly Trigger Found = new()
    {
        EndTime = 1e9 + 1.000001,
        Snr = 8,
        CoaPhase = -1,
        Chisq = 60,
        ChisqDof = 30,
        TemplateId = 1,
    };

    private readonly TemporaryFolder _folder = new();

    private string Csv => _folder.File("triggers.csv");

    [Fact]
    public void CsvHasTheSignalConsistencyColumns()
    {
        var text = new StringWriter { NewLine = "\n" };
        new TriggerCsv(text, Search.Bank.Templates).Write(Found);

        // 8 · ((1 + 2³) / 2)^(−1/6)
        Assert.EndsWith(
            ",chisq,chisq_dof,reweighted_snr\n1000000001.000001,8.0000,-1.0000,1,1.4,1.4,0,0,60.0000,30,6.2262\n",
            text.ToString());
    }

    [Fact]
    public void H5pyReadsPyCbcLayout() => H5pyScript.Run(WriteHdf5(Search, [Found]), "r", """
        g = f['L1']
        assert g['end_time'][0] == 1e9 + 1.000001 and g['snr'][0] == 8 and g['coa_phase'][0] == -1
        assert g['chisq'][0] == 60 and g['chisq_dof'][0] == 16 and g['sigmasq'][0] == 101
        assert g['template_hash'][0] == -9222986689942274701 and 53 < g['template_duration'][0] < 55
        assert list(g['search/start_time']) == [1e9, 1e9 + 20] and g['search/end_time'][0] == 1e9 + 10.25
        assert [g['gating/auto/' + name][0] for name in ('time', 'width', 'pad')] == [1e9 + 5, 0.25, 0.125]
        a = dict(f.attrs)
        assert a['low_frequency'] == 30 and a['approximant'] == 'TaylorF2' and a['conic_version'][0].isdigit(), a
        assert a['high_frequency'] == 1000 and a['gate_threshold'] == 50 and a['keep_zeros'] == 0, a
        assert list(a['strain']) == ['a "\xe9".hdf5', 'b.gwf'], a
        """);

    [Fact]
    public void H5pyReadsASearchThatFoundNothing() =>
        H5pyScript.Run(WriteHdf5(Search with { Detector = "", Gates = [] }, []), "r", """
            assert f['X1/snr'][:].shape == f['X1/template_hash'][:].shape == f['X1/gating/auto/time'][:].shape == (0,)
            """);

    [Fact]
    public void SidecarGivesBackTheDetectorAndSpans()
    {
        Assert.Null(TriggerSidecar.TryRead(Csv));
        Assert.Contains("\"pad\": 0.125", WriteSidecar());
        var read = TriggerSidecar.TryRead(Csv);
        Assert.Equal(("L1", 3, 2), (read.Detector, read.TriggerCount, read.TemplateCount));
        Assert.Equal(Search.Spans, read.Spans);
    }

    [Theory]
    [InlineData("\"format_version\": 1", "\"format_version\": 2", "a later version of Conic")]
    [InlineData("conic-triggers", "other", "this is not the record")]
    [InlineData("1000000020", "5", "the spans overlap")]
    [InlineData("\"spans\"", "\"spins\"", "the record of the search is damaged")]
    [InlineData("\"start\"", "\"begin\"", "the record of the search is damaged")]
    public void FaultySidecarIsRefused(string from, string to, string cause)
    {
        File.WriteAllText($"{Csv}.json", WriteSidecar().Replace(from, to));
        Assert.StartsWith(
            $"{Csv}.json: {cause}", Assert.Throws<InvalidDataException>(() => TriggerSidecar.TryRead(Csv)).Message);
    }

    public void Dispose() => _folder.Dispose();

    private string WriteSidecar()
    {
        using (FileStream file = File.Create(TriggerSidecar.PathBeside(Csv)))
            TriggerSidecar.Of(Search, 3).Write(file);
        return File.ReadAllText($"{Csv}.json");
    }

    private string WriteHdf5(SearchRecord search, Trigger[] triggers)
    {
        string path = _folder.File("triggers.hdf");
        using var file = AtomicFile.CreateSeekable(path);
        TriggerHdf5.Write(file.Stream, search, triggers);
        file.Commit();
        return path;
    }
}
