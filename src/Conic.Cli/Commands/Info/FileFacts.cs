using Conic.Formats;
using Conic.Formats.Npy;
using Conic.Search;
using Fact = (string Name, object Value);

namespace Conic.Cli;

/// <summary>What <c>conic info</c> says of each kind of file, in the words of the flags and the library.</summary>
internal static class FileFacts
{
    private static readonly Fact GoodChecksums = ("checksums", "good");

    public static Fact[] Of(string path, FileKind kind) => kind switch
    {
        FileKind.Array => OfArray(path),
        FileKind.ConicBank => OfConicBank(path),
        FileKind.NoiseCurve => OfNoise(path),
        FileKind.TemplateBank => OfTemplates(BankFile.Read(path)),
        FileKind.Waveforms => [("templates", WaveformFile.TryRead(path, sampleRate: null)?.Templates.Length ?? 0)],
        FileKind.SearchBank => OfSearchBank(SearchBank.Load(path)),
        FileKind.Triggers => [("triggers", TriggerTableReader.Read(path).Triggers.Length)],
        FileKind.Hdf5Triggers => [("layout", "PyCBC's, which conic writes but does not read")],
        FileKind.Shard or FileKind.Checkpoint => OfShard(path),
        _ => throw Blame.Fault(path, "this is not a kind of file that 'conic info' knows."),
    };

    public static Fact[] OfStrain(StrainSource strain)
    {
        var piece = new double[1 << 16];
        long unusable = 0;
        for (long first = 0; first < strain.Length; first += piece.Length)
        {
            Span<double> samples = piece.AsSpan(0, (int)Math.Min(piece.Length, strain.Length - first));
            strain.Read(first, samples);
            foreach (double sample in samples)
                unusable += double.IsFinite(sample) ? 0 : 1;
        }

        return
        [
            ("detector", strain.Detector == "" ? "not known" : strain.Detector),
            ("start time", strain.StartTime),
            ("duration", $"{strain.Duration} s"),
            ("sample rate", $"{strain.SampleRate} Hz"),
            ("samples", unusable == 0 ? $"{strain.Length}, all finite" : $"{strain.Length}, {unusable} not finite"),
        ];
    }

    private static Fact[] OfArray(string path)
    {
        using NpyReader reader = NpyReader.Open(path);
        NpyHeader header = reader.Header;
        return
        [
            ("shape", header.ShapeText),
            ("type", $"{header.TypeName}, {(header.IsBigEndian ? "big" : "little")}-endian"),
            ("order", header.IsFortranOrder ? "Fortran" : "C"),
        ];
    }

    private static Fact[] OfConicBank(string path)
    {
        using ConicBank bank = ConicBank.Load(path);
        IEnumerable<int> groups = Enumerable.Range(0, bank.GroupCount);
        return
        [
            ("scheme", bank.Scheme.Name),
            ("templates", bank.TemplateCount),
            ("groups", bank.GroupCount),
            ("length", bank.Length),
            ("rank", bank.Basis is null ? "full" : bank.Rank),
            ("storage", Wording.Choice(bank.Storage)),
            ("group sizes", Range(groups.Select(group => (double)bank.Scheme.Group(group).Length), "0")),
            ("conic norms", Range([.. bank.ConicNorms])),
            ("compression", $"{bank.Scheme.Compression:0.####}"),
            GoodChecksums,
        ];
    }

    private static Fact[] OfNoise(string path)
    {
        (NoiseCurve curve, bool isPsd) = FileKinds.ReadNoise(path);
        return
        [
            ("values", isPsd ? "power, for --psd" : "amplitude, for --asd"),
            ("frequencies", $"{curve.MinFrequency:G6} to {curve.MaxFrequency:G6} Hz"),
        ];
    }

    private static Fact[] OfTemplates(Template[] templates) =>
    [
        ("templates", templates.Length),
        ("mass1", Range(templates.Select(template => template.Mass1))),
        ("mass2", Range(templates.Select(template => template.Mass2))),
        ("chirp mass", Range(templates.Select(template => template.ChirpMass))),
        ("spin1z", Range(templates.Select(template => template.Spin1z))),
        ("spin2z", Range(templates.Select(template => template.Spin2z))),
    ];

    private static Fact[] OfSearchBank(SearchBank bank) =>
    [
        ("templates", bank.TemplateCount),
        ("groups", bank.GroupCount),
        ("method", Wording.Choice(bank.Options.Method)),
        ("approximant", Wording.Choice(bank.Options.Approximant)),
        ("low frequency", $"{bank.Options.LowFrequency} Hz"),
        ("high frequency", $"{bank.Options.HighFrequency} Hz"),
        ("SNR threshold", bank.Options.SnrThreshold),
        ("recovery", bank.Options.Recovery),
        ("expected speed-up", $"{bank.ExpectedSpeedUp:0.#}"),
        GoodChecksums,
    ];

    private static Fact[] OfShard(string path)
    {
        (StoredSearch heading, FindingsTally tally) = ShardReader.Check(path);
        return
        [
            ("shard", $"{heading.Shard}/{heading.ShardCount}"),
            ("strain", string.Join(", ", heading.StrainPaths)),
            ("bank", $"{heading.BankPath}, part {heading.Share.BankPart + 1} of {heading.Share.BankParts}"),
            ("settings", heading.Fingerprint.Settings),
            ("searched", tally.Spans is [] ? "nothing" : Range([tally.Spans[0].Start, tally.Spans[^1].End], "0.###")),
            ("triggers", tally.TriggerCount),
            GoodChecksums,
        ];
    }

    private static string Range(IEnumerable<double> values, string format = "G4")
    {
        string least = values.Min().ToString(format, null), most = values.Max().ToString(format, null);
        return least == most ? least : $"{least} to {most}";
    }
}
