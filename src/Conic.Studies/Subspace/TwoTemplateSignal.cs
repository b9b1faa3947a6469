namespace Conic.Studies;

/// <summary>An orthogonal bank, and a signal halfway between its first template and another: Sec. III B.</summary>
internal sealed class TwoTemplateSignal(int templateCount, int partner) : BankModel(templateCount)
{
    public override int AddSignal(RandomStream random, float snr, Span<float> row)
    {
        float amplitude = snr / MathF.Sqrt(2);
        row[0] += amplitude;
        row[partner] += amplitude;
        return 0;
    }
}
