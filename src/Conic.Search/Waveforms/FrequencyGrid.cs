namespace Conic.Search;

/// <summary>Frequencies at which many waveforms are evaluated, with the roots and logarithms that they share.</summary>
internal sealed class FrequencyGrid
{
    private readonly double[] _frequencies;
    private readonly double[] _cubeRoots;
    private readonly double[] _logCubeRoots;
    private readonly double[] _inverseFifthPowers;

    /// <summary>Copies <paramref name="frequencies"/>, which are in hertz, positive and ascending.</summary>
    public FrequencyGrid(ReadOnlySpan<double> frequencies)
    {
        _frequencies = frequencies.ToArray();
        _cubeRoots = new double[Count];
        _logCubeRoots = new double[Count];
        _inverseFifthPowers = new double[Count];

        double previous = 0;
        for (int k = 0; k < Count; k++)
        {
            double f = frequencies[k];
            if (!(f > previous && double.IsFinite(f)))
                throw new ArgumentException($"Frequencies must be positive and ascending, but number {k} is {f}.");

            double root = Math.Cbrt(f);
            _cubeRoots[k] = root;
            _logCubeRoots[k] = Math.Log(root);
            _inverseFifthPowers[k] = 1 / (f * root * root);
            previous = f;
        }
    }

    public int Count => _frequencies.Length;

    public ReadOnlySpan<double> Frequencies => _frequencies;

    /// <summary>f^(1/3), to which the orbital speed is proportional.</summary>
    public ReadOnlySpan<double> CubeRoots => _cubeRoots;

    /// <summary>ln f^(1/3).</summary>
    public ReadOnlySpan<double> LogCubeRoots => _logCubeRoots;

    /// <summary>f^(−5/3), the leading order of an inspiral's phase.</summary>
    public ReadOnlySpan<double> InverseFifthPowers => _inverseFifthPowers;

    public static FrequencyGrid Uniform(double first, double spacing, int count)
    {
        var frequencies = new double[count];
        for (int k = 0; k < count; k++)
            frequencies[k] = first + k * spacing;
        return new FrequencyGrid(frequencies);
    }
}
