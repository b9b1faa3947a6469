using System.IO.Hashing;
using System.Runtime.InteropServices;
using Conic.Search;
using static System.FormattableString;

namespace Conic.Formats;

/// <summary>What decides a search's triggers, by content: no path, release, thread or processor enters it.</summary>
/// <remarks>
/// What was given is hashed. What was computed is summed with uneven weights, and sums that differ by rounding agree.
/// </remarks>
internal sealed record SearchFingerprint(
    string Settings = "", string Strain = "", string Bank = "", double Waveforms = 0, double Noise = 0,
    string Groups = "", string TemplateHashes = "")
{
    /// <summary>Strain up to this many samples is read whole, and longer strain at evenly spread places.</summary>
    private const int WholeStrain = 1 << 24, Probes = 64, ProbeLength = 1 << 14;

    /// <summary>Equal for nearly all fingerprints that agree, and so fit for counting them.</summary>
    public SearchFingerprint Rounded => this with { Waveforms = Math.Round(Waveforms), Noise = Math.Round(Noise) };

    public static SearchFingerprint Of(
        SearchRecord search, SearchOptions options, SegmentLayout layout, StrainSource strain) => new(
        OfSettings(search.Settings, options),
        Invariant($"{strain.Detector} {strain.StartTime} {strain.SampleRate} {strain.Length}").TrimStart(),
        OfBank(search.Templates),
        WeightedSum(search.Bank.Waveforms.OfType<TabulatedWaveform>().SelectMany(waveform => waveform.ToTables())),
        WeightedSum(Logarithms(search.Noise)),
        OfGroups(search.Bank, layout),
        OfHashes(search.TemplateHashes));

    /// <summary>Adds the strain's samples, for shards, which cannot all afford to read all of them.</summary>
    public SearchFingerprint WithSamplesOf(StrainSource strain)
    {
        var hash = new XxHash3();
        if (strain.Length <= WholeStrain)
        {
            WatchedStrain.Append(hash, strain, 0, strain.Length);
        }
        else
        {
            for (int probe = 0; probe < Probes; probe++)
            {
                long first = (strain.Length - ProbeLength) * probe / (Probes - 1);
                WatchedStrain.Append(hash, strain, first, first + ProbeLength);
            }
        }

        return this with { Strain = $"{Strain} {Text(hash)}" };
    }

    /// <summary>What this search was run with and the other was not, or null if they are the same.</summary>
    /// <remarks><see cref="TemplateHashes"/> is left out: they change no trigger, and only shards hold them.</remarks>
    public string? DifferenceFrom(SearchFingerprint other) =>
        Settings != other.Settings ? $"other settings ({Apart(this, other)}, not {Apart(other, this)})"
        : Strain != other.Strain ? "other strain"
        : Bank != other.Bank || !Agree(Waveforms, other.Waveforms) ? "another bank"
        : !Agree(Noise, other.Noise) ? "other noise"
        : Groups != other.Groups ? "a bank that was grouped otherwise (use one file from 'conic compress' throughout)"
        : null;

    private static bool Agree(double sum, double other) => Math.Abs(sum - other) <= 1e-4 + (1e-12 * Math.Abs(sum));

    private static string Apart(SearchFingerprint one, SearchFingerprint other) =>
        string.Join(", ", one.Settings.Split(", ").Except(other.Settings.Split(", ")));

    /// <summary>Old checkpoints hold this text, so a new setting may enter only where it is not its default.</summary>
    private static string OfSettings(CompressionOptions settings, SearchOptions options) =>
        Invariant($"--approximant {settings.Approximant.Word()}, --method {Word(settings.Method)}, ")
        + Invariant($"--low-frequency {settings.LowFrequency}, --high-frequency {settings.HighFrequency}, ")
        + Invariant($"--snr-threshold {settings.SnrThreshold}, --recovery {settings.Recovery}, ")
        + Invariant($"--gate-threshold {options.GateThreshold}, --keep-zeros {Word(options.KeepZeros)}, ")
        + $"--fft {Word(options.Fft)}";

    private static string Word(object value) => $"{value}".ToLowerInvariant();

    private static string OfBank(IReadOnlyList<Template> templates)
    {
        var hash = new XxHash3();
        foreach (Template template in templates)
        {
            Append(hash, template.Mass1, template.Mass2, template.Spin1z, template.Spin2z, template.FLower);
            Append(hash, (long)template.Approximant);
        }

        return Text(hash);
    }

    private static string OfHashes(IReadOnlyList<long>? templateHashes)
    {
        var hash = new XxHash3();
        Append<long>(hash, [.. templateHashes ?? []]);
        return Text(hash);
    }

    private static IEnumerable<double> Logarithms(NoiseCurve noise)
    {
        const double Spacing = 1.0 / 16, Highest = 2048;
        for (double f = noise.MinFrequency; f < Math.Min(noise.MaxFrequency, Highest); f += Spacing)
            yield return Math.Log(noise.Psd(f)) is var value && double.IsFinite(value) ? value : 0;
    }

    /// <summary>The weights step round from 1 to 2 by the golden ratio, so that changes hardly ever cancel.</summary>
    private static double WeightedSum(IEnumerable<double> values)
    {
        const double Step = 0.6180339887498949;
        double sum = 0, weight = 1;
        foreach (double value in values)
        {
            sum += weight * value;
            weight += weight + Step < 2 ? Step : Step - 1;
        }

        return sum;
    }

    /// <summary>Who is grouped with whom. The weights are left out: each processor rounds them its own way.</summary>
    private static string OfGroups(SearchBank bank, SegmentLayout layout)
    {
        var hash = new XxHash3();
        Append(hash, bank.Options.LowFrequency, bank.Options.HighFrequency);
        Append(hash, layout.Length, layout.Lead, layout.Trail, bank.WindowBins);
        foreach (Family family in bank.Families)
        {
            Append(hash, family.ReferenceId, family.Rate, family.Groups.Length);
            foreach (Group group in family.Groups)
            {
                Append(hash, group.FilterBins, group.Members.Length);
                Append<int>(hash, Array.ConvertAll(group.Members, member => member.TemplateId));
            }
        }

        return Text(hash);
    }

    private static void Append<T>(XxHash3 hash, params ReadOnlySpan<T> values)
        where T : struct => hash.Append(MemoryMarshal.AsBytes(values));

    private static string Text(XxHash3 hash) => $"{hash.GetCurrentHashAsUInt64():x16}";
}
