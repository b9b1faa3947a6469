namespace Conic.Search;

/// <summary>The physical norms of a plan's templates, from which a trigger's distance follows.</summary>
/// <param name="plan">The templates, each measured against an inspiral that never ends.</param>
/// <param name="noise">The noise that the plan was fitted to.</param>
/// <param name="highFrequency">The top of the band that is searched.</param>
internal sealed class TemplateNorms(SearchPlan plan, NoiseCurve noise, double highFrequency)
{
    private const double MegaparsecSeconds = 1.0292712505e14;

    private readonly Lazy<double> _inspiral = new(() => InspiralNorm(noise, plan.Power.LowFrequency, highFrequency));

    /// <summary>σ² of a template, face on at 1 Mpc. One with no masses is taken to have a chirp mass of 1.</summary>
    public double SigmaSquared(int templateId)
    {
        double chirpMass = plan.Bank.Templates[templateId].ChirpMass is > 0 and var known ? known : 1;
        double squaredAmplitude = 5.0 / 24 * Math.Pow(Math.PI, -4.0 / 3)
            * Math.Pow(chirpMass * PhaseSeries.SolarMassSeconds, 5.0 / 3) / (MegaparsecSeconds * MegaparsecSeconds);
        return squaredAmplitude * _inspiral.Value * plan.Measures[templateId].Power;
    }

    /// <summary>4 ∫ f^(−7/3) / S df over the band.</summary>
    private static double InspiralNorm(NoiseCurve noise, double low, double high)
    {
        const double Spacing = 0.125;
        double sum = 0;
        for (double f = low + Spacing / 2; f < high; f += Spacing)
            sum += Math.Pow(f, -7.0 / 3) / noise.Psd(f);
        return 4 * Spacing * sum;
    }
}
