using Conic.Kernels;

namespace Conic;

/// <summary>X_opt for the symmetric base scheme, whose sum over templates is a product over digits.</summary>
internal sealed class BaseStatistic(Scheme scheme, int radix, int digits)
    : DesignStatistic(scheme, digits, Weights(scheme.TemplateCount, radix, digits))
{
    private readonly int _digits = digits;
    private readonly double[] _exponents = new double[radix];

    public override double Work => _digits * (1000 + (50.0 * radix));

    public override double Log(ReadOnlySpan<float> statistics, double amplitude)
    {
        double logSum = 0;
        for (int digit = 0; digit < _digits; digit++)
        {
            for (int value = 0; value < radix; value++)
                _exponents[value] = Alpha * amplitude * statistics[(digit * radix) + value];
            logSum += LogSumExp.Of<double>(_exponents);
        }

        return FromLogSum(logSum, statistics, amplitude);
    }

    public override (double Significance, double Amplitude) BestFit(ReadOnlySpan<float> statistics)
    {
        double sum = 0;
        for (int digit = 0; digit < _digits; digit++)
        {
            (float largest, _) = Maximum.Of(statistics.Slice(digit * radix, radix));
            sum += largest;
        }

        return FitOf(sum, statistics);
    }

    private static (double Alpha, double Beta) Weights(double templates, int radix, int digits) =>
        (radix / templates, ((digits * (radix - 1)) + 1) / (templates * digits));
}
