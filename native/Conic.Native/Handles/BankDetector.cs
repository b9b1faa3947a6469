namespace Conic.Native;

/// <summary>A conic_detector, with its share of the bank.</summary>
internal sealed class BankDetector(SharedBank bank, Detector detector) : IDisposable
{
    public SharedBank Shared { get; } = bank.Share();

    public Detector Detector => detector;

    /// <summary>The columns of its candidates, which depend on how many components a signal has.</summary>
    public Columns<CandidateRow> Columns { get; } = CandidateRow.Columns(detector.Options.SignalDimensions);

    public void Dispose()
    {
        detector.Dispose();
        Shared.Dispose();
    }
}
