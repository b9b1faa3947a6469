using System.IO.Hashing;
using System.Runtime.InteropServices;
using Conic.Search;
using static System.FormattableString;

namespace Conic.Formats;

/// <summary>What decides a search's triggers, by content: no path, thread count or processor enters it.</summary>
internal sealed record SearchFingerprint(
    string Version = "", string Settings = "", string Strain = "", string Bank = "", string Noise = "",
    string Groups = "")
{
    /// <summary>Strain up to this many samples is read whole, and longer strain at evenly spread places.</summary>
    private const int WholeStrain = 1 << 24, Probes = 64, ProbeLength = 1 << 14;

    public static SearchFingerprint Of(
        SearchRecord search, SearchOptions options, SegmentLayout layout, StrainSource strain)
    {
        CompressionOptions settings = search.Settings;
        return new(
            SearchRecord.Version,
            Invariant($"--approximant {settings.Approximant.Word()}, --method {settings.Method}, ")
                + Invariant($"--low-frequency {settings.LowFrequency}, --snr-threshold {settings.SnrThreshold}, ")
                + Invariant($"--recovery {settings.Recovery}, --fft {options.Fft}, ")
                + Invariant($"gates at {options.GateThreshold}, ")
                + (options.KeepZeros ? "zeros as data" : "zeros as gaps"),
            Invariant($"{strain.Detector} {strain.StartTime} {strain.SampleRate} {strain.Length}").TrimStart(),
            OfBank(search),
            OfNoise(search.Noise),
            OfGroups(search.Bank, layout));
    }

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
    public string? DifferenceFrom(SearchFingerprint other) =>
        Version != other.Version ? $"another version of Conic ({Version}, not {other.Version})"
        : Settings != other.Settings ? $"other settings ({Apart(this, other)}, not {Apart(other, this)})"
        : Strain != other.Strain ? "other strain"
        : Bank != other.Bank ? "another bank"
        : Noise != other.Noise ? "other noise"
        : Groups != other.Groups ? "a bank that was grouped otherwise (use one file from 'conic compress' throughout)"
        : null;

    private static string Apart(SearchFingerprint one, SearchFingerprint other) =>
        string.Join(", ", one.Settings.Split(", ").Except(other.Settings.Split(", ")));

    private static string OfBank(SearchRecord search)
    {
        var hash = new XxHash3();
        for (int id = 0; id < search.Templates.Count; id++)
        {
            Template template = search.Templates[id];
            Append(hash, template.Mass1, template.Mass2, template.Spin1z, template.Spin2z, template.FLower);
            Append(hash, (long)template.Approximant, search.TemplateHashes?[id] ?? id);
            if (search.Bank.Waveforms[id] is TabulatedWaveform waveform)
                Append<double>(hash, waveform.ToTables());
        }

        return Text(hash);
    }

    /// <summary>In single precision, which hides the last bits by which two processors' estimates differ.</summary>
    private static string OfNoise(NoiseCurve noise)
    {
        const double Spacing = 1.0 / 16;
        var hash = new XxHash3();
        for (double f = noise.MinFrequency; f < Math.Min(noise.MaxFrequency, Whitener.OutputRate); f += Spacing)
            Append(hash, (float)Math.Log(noise.Psd(f)));
        return Text(hash);
    }

    /// <summary>Who is grouped with whom. The weights are left out: each processor rounds them its own way.</summary>
    private static string OfGroups(SearchBank bank, SegmentLayout layout)
    {
        var hash = new XxHash3();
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
