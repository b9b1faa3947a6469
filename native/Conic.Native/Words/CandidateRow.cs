namespace Conic.Native;

/// <summary>A candidate, with its segment's place in the whole call and its signal's components.</summary>
internal readonly record struct CandidateRow(long Segment, Candidate Candidate, ArraySegment<SignalComponent> Parts)
{
    /// <summary>The columns of conic detect's CSV file.</summary>
    public static Columns<CandidateRow> Columns(int signalDimensions) => new(
    [
        ("segment", row => row.Segment),
        ("template_id", row => row.Candidate.TemplateId),
        ("group", row => row.Candidate.Group),
        ("statistic", row => row.Candidate.Statistic),
        ("snr", row => row.Candidate.Snr),
        ("detection_snr", row => row.Candidate.DetectionSnr),
        ("identified_snr", row => row.Candidate.IdentifiedSnr),
        ("evaluations", row => row.Candidate.Evaluations),
        .. Enumerable.Range(1, signalDimensions - 1).SelectMany(ComponentColumns),
    ]);

    private static (string, Func<CandidateRow, double>)[] ComponentColumns(int index) =>
    [
        ($"template_id_{index + 1}", row => row.Parts[index].TemplateId),
        ($"snr_{index + 1}", row => row.Parts[index].Snr),
    ];
}
