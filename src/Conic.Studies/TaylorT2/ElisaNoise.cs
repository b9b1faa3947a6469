namespace Conic.Studies.TaylorT2;

/// <summary>The analytic noise curve of eLISA (Amaro-Seoane et al. 2013).</summary>
internal static class ElisaNoise
{
    private const double ArmLength = 1e9;
    private const double TransferFrequency = 0.41 * 299_792_458 / (2 * ArmLength);

    /// <summary>The one-sided power spectral density, in 1/Hz, at a frequency in Hz.</summary>
    public static double Psd(double frequency)
    {
        const double Shot = 5.25e-23, OtherMeasurement = 6.28e-23;
        double acceleration = 1.37e-32 * (1 + 1e-4 / frequency) / Math.Pow(frequency, 4);
        return 20.0 / 3 * (4 * acceleration + Shot + OtherMeasurement) / (ArmLength * ArmLength)
            * (1 + Math.Pow(frequency / TransferFrequency, 2));
    }
}
