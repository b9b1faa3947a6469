namespace Conic.Search;

public sealed partial class StrainSearch
{
    private const double MegaparsecSeconds = 1.0292712505e14;

    // 4 ∫ f^(−7/3) / S df over the band.
    private readonly Lazy<double> _inspiralNorm;

    /// <summary>How many templates start later than the bank says, because they are longer than the strain.</summary>
    public int ShortenedTemplates => Shortened.Count();

    /// <summary>The highest frequency to which a template's start was raised, or 0.</summary>
    internal double HighestRaisedStart => Shortened.Select(waveform => waveform.Start).DefaultIfEmpty().Max();

    private IEnumerable<LateStart> Shortened =>
        _plan.Waveforms.Where((waveform, id) => waveform != _plan.Bank.Waveforms[id]).Cast<LateStart>();

    /// <summary>σ² of a template, face on at 1 Mpc. One with no masses is taken to have a chirp mass of 1.</summary>
    internal double SigmaSquared(int templateId)
    {
        double chirpMass = _plan.Bank.Templates[templateId].ChirpMass is > 0 and var known ? known : 1;
        double squaredAmplitude = 5.0 / 24 * Math.Pow(Math.PI, -4.0 / 3)
            * Math.Pow(chirpMass * PhaseSeries.SolarMassSeconds, 5.0 / 3) / (MegaparsecSeconds * MegaparsecSeconds);
        return squaredAmplitude * _inspiralNorm.Value * _plan.Measures[templateId].Power;
    }

    /// <summary>
    /// A template that is longer than the strain is cut to half of it, so that the other half can hold its merger.
    /// </summary>
    internal static Waveform[] FitInto(double? strainDuration, SearchBank bank)
    {
        if (strainDuration is null)
            return bank.Waveforms;

        double usable = strainDuration.Value - 2 * Whitener.Padding, low = bank.Options.LowFrequency;
        Limits.Require("strain's duration", strainDuration.Value, 2 * Whitener.Padding, double.PositiveInfinity);
        return Array.ConvertAll(bank.Waveforms, waveform =>
            waveform.TimeToMerger(low) > usable ? LateStart.Lasting(waveform, low, usable / 2) : waveform);
    }

    private static double InspiralNorm(NoiseCurve noise, double low, double high)
    {
        const double Spacing = 0.125;
        double sum = 0;
        for (double f = low + Spacing / 2; f < high; f += Spacing)
            sum += Math.Pow(f, -7.0 / 3) / noise.Psd(f);
        return 4 * Spacing * sum;
    }
}
