namespace Conic.Cli;

/// <summary>Writes the table of <c>conic detect</c>.</summary>
internal sealed class CandidateCsv
{
    private readonly TextWriter _text;

    public CandidateCsv(TextWriter text, int signalDimensions)
    {
        _text = text;
        text.WriteLine(
            "segment,template_id,group,statistic,snr,detection_snr,identified_snr,evaluations"
            + string.Concat(Enumerable.Range(2, signalDimensions - 1).Select(k => $",template_id_{k},snr_{k}")));
    }

    /// <summary>Writes a candidate from the batch of segments that starts at <paramref name="firstRow"/>.</summary>
    public void Write(long firstRow, Candidate candidate, ReadOnlySpan<SignalComponent> components)
    {
        _text.Write($"{firstRow + candidate.Segment},{candidate.TemplateId},{candidate.Group},{candidate.Statistic},");
        _text.Write($"{candidate.Snr},{candidate.DetectionSnr},{candidate.IdentifiedSnr},{candidate.Evaluations}");
        foreach (SignalComponent other in components[1..])
            _text.Write(other.TemplateId < 0 ? ",," : $",{other.TemplateId},{other.Snr}");
        _text.WriteLine();
    }
}
