namespace Conic.Search;

/// <summary>A causal Butterworth high-pass of order eight, as four second-order sections.</summary>
internal sealed class ButterworthHighPass(double corner, int sampleRate)
{
    private const int Order = 8;

    /// <summary>The corner, warped for the bilinear transform.</summary>
    private readonly double _warped = double.TanPi(corner / sampleRate);

    /// <summary>|H|² at a frequency in hertz.</summary>
    public double PowerGain(double frequency) =>
        1 / (1 + Math.Pow(_warped / double.TanPi(frequency / sampleRate), 2 * Order));

    /// <summary>Filters in place, as if the first sample's value had been held for ever.</summary>
    public void Apply(Span<double> samples)
    {
        Section a = new(_warped, 0), b = new(_warped, 1), c = new(_warped, 2), d = new(_warped, 3);
        double offset = samples[0];
        foreach (ref double sample in samples)
            sample = d.Next(c.Next(b.Next(a.Next(sample - offset))));
    }

    /// <summary>One pair of poles, in transposed direct form II.</summary>
    private struct Section
    {
        private readonly double _gain, _feedback1, _feedback2;
        private double _state1, _state2;

        public Section(double warped, int pair)
        {
            double damping = 2 * double.SinPi((pair + 0.5) / Order) * warped, squared = warped * warped;
            _gain = 1 / (1 + damping + squared);
            _feedback1 = 2 * (squared - 1) * _gain;
            _feedback2 = (1 - damping + squared) * _gain;
        }

        public double Next(double input)
        {
            double scaled = _gain * input, output = scaled + _state1;
            _state1 = _state2 - 2 * scaled - _feedback1 * output;
            _state2 = scaled - _feedback2 * output;
            return output;
        }
    }
}
