using Conic.Kernels;

namespace Conic;

/// <summary>The logarithm of the likelihood ratio X_opt, from the raw statistics X_m of one segment.</summary>
/// <remarks>
/// Let μ_n mark the groups of template n, and let Σ be the covariance of the X_m for orthogonal templates. The
/// template's score is s_n = μ_nᵀ Σ⁺ X, whose variance in noise is d_n = μ_nᵀ Σ⁺ μ_n, and X_opt is the mean over
/// templates of exp(A s_n − A² d_n / 2). An instance holds scratch and serves one thread. No call allocates.
/// </remarks>
internal abstract class OptimalStatistic
{
    private readonly double[] _variances;
    private readonly double[] _logShares;
    private readonly double[] _logWidths;
    private readonly double[] _terms;

    /// <summary>Takes d_n for each term, and the share of signals that it stands for if those differ.</summary>
    protected OptimalStatistic(double[] variances, double[]? shares = null)
    {
        _variances = variances;
        _logShares = [.. variances.Select((_, term) => Math.Log(shares?[term] ?? (1.0 / variances.Length)))];
        _logWidths = [.. variances.Select(variance => Math.Log(2 * Math.PI / variance) / 2)];
        _terms = new double[variances.Length];
    }

    /// <summary>d_n for each term: a template, or a group where groups are disjoint.</summary>
    public ReadOnlySpan<double> Variances => _variances;

    /// <summary>Roughly the operations that it takes to form every score and sum over them.</summary>
    public abstract double ScoringWork { get; }

    /// <summary>Roughly the operations of <see cref="Log"/>.</summary>
    public virtual double Work => ScoringWork;

    /// <summary>The statistic of a scheme. Disjoint groups use their real norms ‖H_m‖, if those are given.</summary>
    /// <exception cref="ArgumentException">The scheme has no closed form, and too many groups to invert.</exception>
    public static OptimalStatistic For(Scheme scheme, ReadOnlySpan<double> conicNorms = default) =>
        scheme.Structure switch
        {
            _ when Memberships.Count(scheme) == scheme.TemplateCount => DisjointStatistic.Of(scheme, conicNorms),
            BaseStructure(int radix, int digits) => new BaseStatistic(scheme, radix, digits),
            BinomialStructure(int sets, int perLabel) when perLabel < sets => new BinomialStatistic(scheme, perLabel),
            DesignStructure(int perLabel, int size, int shared) when shared < size =>
                DesignStatistic.Of(scheme, perLabel),
            DirectSumStructure(int parts, Scheme inner) => new DirectSumStatistic(parts, inner.GroupCount, For(inner)),
            _ => PseudoInverseStatistic.Of(scheme),
        };

    /// <summary>Writes s_n for each term.</summary>
    public abstract void Score(ReadOnlySpan<float> statistics, Span<double> scores);

    /// <summary>ln X_opt for signals of amplitude A.</summary>
    public virtual double Log(ReadOnlySpan<float> statistics, double amplitude)
    {
        Score(statistics, _terms);
        for (int term = 0; term < _terms.Length; term++)
            _terms[term] = _logShares[term] + (amplitude * (_terms[term] - (amplitude * _variances[term] / 2)));
        return LogSumExp.Of<double>(_terms);
    }

    /// <summary>ln X_opt at the amplitude that fits the segment best, or at 0 if that is negative.</summary>
    public double LogEstimated(ReadOnlySpan<float> statistics) =>
        BestFit(statistics).Amplitude is > 0 and var amplitude ? Log(statistics, amplitude) : 0;

    /// <summary>ln ∫ X_opt dA over all real A: the mean of √(2π / d_n) exp(s_n² / 2 d_n).</summary>
    public double LogMarginalized(ReadOnlySpan<float> statistics)
    {
        Score(statistics, _terms);
        for (int term = 0; term < _terms.Length; term++)
            _terms[term] = _logShares[term] + _logWidths[term] + (_terms[term] * _terms[term] / (2 * _variances[term]));
        return LogSumExp.Of<double>(_terms);
    }

    /// <summary>s_n / √d_n and s_n / d_n for the likeliest template.</summary>
    public virtual (double Significance, double Amplitude) BestFit(ReadOnlySpan<float> statistics)
    {
        (double significance, int term) = Maximum.Of(Significances(statistics));
        return (significance, significance / Math.Sqrt(_variances[term]));
    }

    /// <summary>s_n / √d_n for each term, which is valid until the next call.</summary>
    public ReadOnlySpan<double> Significances(ReadOnlySpan<float> statistics)
    {
        Score(statistics, _terms);
        for (int term = 0; term < _terms.Length; term++)
            _terms[term] /= Math.Sqrt(_variances[term]);
        return _terms;
    }
}
