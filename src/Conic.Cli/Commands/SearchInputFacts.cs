using Conic.Formats;
using Conic.Search;
using Fact = (string Name, object Value);

namespace Conic.Cli.Commands;

/// <summary>What <c>conic info</c> says of the inputs of a search.</summary>
internal static class SearchInputFacts
{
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
            ("kind", "strain"),
            ("detector", strain.Detector == "" ? "not known" : strain.Detector),
            ("GPS start", strain.StartTime),
            ("duration", $"{strain.Duration} s"),
            ("sample rate", $"{strain.SampleRate} Hz"),
            ("samples", unusable == 0 ? $"{strain.Length}, all finite" : $"{strain.Length}, {unusable} not finite"),
        ];
    }

    public static Fact[] OfSearchBank(string path)
    {
        SearchBank bank = SearchBank.Load(path);
        CompressionOptions options = bank.Options;
        return
        [
            ("kind", "search bank"),
            ("templates", bank.Templates.Count),
            ("groups", bank.GroupCount),
            ("method", options.Method.ToString().ToLowerInvariant()),
            ("approximant", options.Approximant.Word()),
            ("band", $"{options.LowFrequency} to {options.HighFrequency} Hz"),
            ("SNR threshold", options.SnrThreshold),
            ("recovery", options.Recovery),
            ("expected speed-up", $"{bank.ExpectedSpeedUp:0.#}"),
            ("checksums", "good"),
        ];
    }

    /// <summary>Describes a table that is a template bank or a noise curve. Null if it is neither.</summary>
    public static Fact[]? OfTable(string path)
    {
        TextTable table;
        try
        {
            table = new TextTable(path);
        }
        catch (InvalidDataException)
        {
            return null;
        }

        return table.SeekHeadings(CsvBank.AreHeadings) ? OfTemplates(BankFile.Read(path))
            : table.SeekNumbers() ? OfNoise(path)
            : null;
    }

    public static Fact[] OfTemplates(Template[] templates)
    {
        string Range(Func<Template, double> value) =>
            InfoCommand.Range($"{templates.Min(value):G4}", $"{templates.Max(value):G4}");

        return
        [
            ("kind", "template bank"),
            ("templates", templates.Length),
            ("mass1", Range(template => template.Mass1)),
            ("mass2", Range(template => template.Mass2)),
            ("chirp mass", Range(template => template.ChirpMass)),
            ("spin1z", Range(template => template.Spin1z)),
            ("spin2z", Range(template => template.Spin2z)),
        ];
    }

    /// <summary>The size of the values tells an ASD from a PSD. Other faults are the same for both readers.</summary>
    private static Fact[] OfNoise(string path)
    {
        NoiseCurve curve;
        string values;
        try
        {
            (curve, values) = (NoiseCurveFile.ReadPsd(path), "power, for --psd");
        }
        catch (InvalidDataException)
        {
            (curve, values) = (NoiseCurveFile.ReadAsd(path), "amplitude, for --asd");
        }

        return
        [
            ("kind", "noise curve"),
            ("values", values),
            ("frequencies", $"{curve.MinFrequency:G6} to {curve.MaxFrequency:G6} Hz"),
        ];
    }
}
