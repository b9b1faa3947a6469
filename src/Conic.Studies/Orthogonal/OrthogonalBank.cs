namespace Conic.Studies;

/// <summary>Orthogonal templates, any one of which is as likely to be the signal: the paper's Sec. II.</summary>
internal sealed class OrthogonalBank(int templateCount) : BankModel(templateCount)
{
    public override int AddSignal(RandomStream random, float snr, Span<float> row)
    {
        int signal = random.Below(TemplateCount);
        row[signal] += snr;
        return signal;
    }
}
