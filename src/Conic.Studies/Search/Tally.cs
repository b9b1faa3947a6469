namespace Conic.Studies.Search;

/// <summary>Counts how many of the signals that the flat search found another search recovers.</summary>
internal sealed class Tally
{
    /// <summary>The share of the flat search's SNR that counts as recovered.</summary>
    public const double KeptSnr = 0.98;

    public int Found { get; private set; }

    public int Recovered { get; private set; }

    public Estimate Recovery => Estimate.Rate(Recovered, Found);

    /// <summary>Wilson's 95% interval, which stays honest when few signals or none are lost.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            const double Z = 1.96;
            double centre = Recovered + Z * Z / 2, scale = Found + Z * Z;
            double reach = Z * Math.Sqrt((double)Recovered * (Found - Recovered) / Found + Z * Z / 4);
            return (Math.Max(0, (centre - reach) / scale), Math.Min(1, (centre + reach) / scale));
        }
    }

    /// <summary>Adds signals by their loudest SNR in each search, which is 0 where there was no trigger.</summary>
    public void Add(double[] flat, double[] other)
    {
        Found += flat.Count(snr => snr > 0);
        Recovered += flat.Zip(other).Count(snr => snr.First > 0 && snr.Second >= KeptSnr * snr.First);
    }
}
