namespace Conic.Search;

/// <summary>A peak of one template's matched-filter SNR, the loudest of that template within a second.</summary>
public readonly record struct Trigger
{
    /// <summary>The GPS time of the merger, in seconds.</summary>
    public double EndTime { get; init; }

    /// <summary>|z| at the peak, which may lie between samples. In Gaussian noise the mean of |z|² is 2.</summary>
    public double Snr { get; init; }

    /// <summary>The argument of z at the peak, in radians from −π to π.</summary>
    public double CoaPhase { get; init; }

    /// <summary>The power χ², whose mean is <see cref="ChisqDof"/> in noise and for a matching signal.</summary>
    public double Chisq { get; init; }

    /// <summary>The degrees of freedom of χ²: 2p − 2 for p bins.</summary>
    public int ChisqDof { get; init; }

    /// <summary>The SNR, lowered where χ² per degree of freedom exceeds 1, as it does for glitches.</summary>
    public double ReweightedSnr => Chisq > ChisqDof
        ? Snr * Math.Pow((1 + Math.Pow(Chisq / ChisqDof, 3)) / 2, -1.0 / 6)
        : Snr;

    /// <summary>The template's row in the bank, from 0.</summary>
    public int TemplateId { get; init; }
}
