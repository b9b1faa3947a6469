using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>One input of <c>conic coincide</c>: a table of triggers, and any record of its search.</summary>
internal sealed class DetectorTriggers
{
    private readonly TriggerSidecar? _record;

    public DetectorTriggers(string path)
    {
        (Path, Table, _record) = (path, TriggerTableReader.Read(path), TriggerSidecar.TryRead(path));
        Detector = _record?.Detector ?? DetectorNamedBy(System.IO.Path.GetFileName(path));
        Searched = new(_record?.Spans ?? Extent());
    }

    public string Path { get; }

    public TriggerTable Table { get; }

    public SingleTrigger[] Triggers => Table.Triggers;

    /// <summary>The detector that the record names, else the one that the file's name does, else null.</summary>
    public string? Detector { get; }

    public LiveTime Searched { get; }

    public void WarnOfAssumptions(Terminal terminal)
    {
        string sidecar = TriggerSidecar.PathBeside(Path);
        if (_record is null)
            terminal.Warn($"there is no {sidecar}, so the first and last triggers stand for the time searched.");
        else if (_record.TriggerCount != Triggers.Length)
            terminal.Warn($"{Path} has changed: {sidecar} counts {_record.TriggerCount} rows, not {Triggers.Length}.");
        if (!Table.IsReweighted)
            terminal.Warn($"{Path} has no column reweighted_snr, so its triggers rank by snr.");
        if (Triggers.Length > 2 && Array.TrueForAll(Triggers, t => Math.Round(t.EndTime, 2) == t.EndTime))
            terminal.Warn($"the times in {Path} have been rounded to 10 ms or more, so the pairs may be wrong.");
    }

    /// <summary>Throws unless the two are searches of different detectors with one bank.</summary>
    public void RequirePartner(DetectorTriggers other)
    {
        const string OtherBanks = "they come from different banks", Advice = "search both with one";
        if (Detector is not null && Detector.Equals(other.Detector, StringComparison.OrdinalIgnoreCase))
            throw Mismatch(other, $"both are from {Detector}, but a coincidence needs two detectors");
        if (Triggers.Length > 0 && Triggers.AsSpan().SequenceEqual(other.Triggers))
            throw Mismatch(other, "both hold the same triggers, but a coincidence needs two detectors");
        if (_record?.TemplateCount is { } ours && other._record?.TemplateCount is { } theirs && ours != theirs)
            throw Mismatch(other, $"{OtherBanks}, of {ours} and {theirs} templates; {Advice}");

        foreach (var (id, template) in Table.Templates)
        {
            if (other.Table.Templates.TryGetValue(id, out Template namesake) && !AreAlike(template, namesake))
                throw Mismatch(other, $"{OtherBanks}, for template {id} has other masses or spins; {Advice}");
        }
    }

    public InvalidDataException Mismatch(DetectorTriggers other, string cause) =>
        new($"{Path} and {other.Path}: {cause}.");

    private static string? DetectorNamedBy(string fileName) =>
        fileName.ToUpperInvariant().Split(['-', '_', '.', ' ']).Where(DetectorSites.IsKnown).Distinct().ToArray()
            is [var only] ? only : null;

    /// <summary>A spreadsheet may have rounded either.</summary>
    private static bool AreAlike(Template a, Template b) =>
        AreClose(a.Mass1, b.Mass1) && AreClose(a.Mass2, b.Mass2)
        && AreClose(a.Spin1z, b.Spin1z) && AreClose(a.Spin2z, b.Spin2z);

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= 1e-4 * Math.Max(1, Math.Abs(a));

    private GpsSpan[] Extent() =>
        Triggers.Length == 0 ? [] : [new(Triggers.Min(t => t.EndTime), Triggers.Max(t => t.EndTime))];
}
