namespace Conic.Studies;

/// <summary>How a bank's statistics x_n are distributed, in noise and with a signal of unit SNR.</summary>
internal abstract class BankModel(int templateCount)
{
    /// <summary>The number of templates, N.</summary>
    public int TemplateCount => templateCount;

    /// <summary>Fills whole rows of N statistics. Unless overridden, the templates are orthogonal.</summary>
    public virtual void DrawNoise(RandomStream random, Span<float> rows) => random.Gaussians(rows);

    /// <summary>Adds a signal to one row, and returns its template.</summary>
    public abstract int AddSignal(RandomStream random, float snr, Span<float> row);
}
