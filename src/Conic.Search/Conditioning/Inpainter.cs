using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Takes out of whitened strain all that the raw strain within a hole put there, ringing included.</summary>
/// <remarks>
/// With W the whitening filter, the content g of the hole that minimises |w − W g|² solves a Toeplitz system, and
/// w − W g no longer depends on what the hole held (Zackay et al. 2019, arXiv:1908.05644). Zeroing the raw strain
/// instead would cut its loud low frequencies and lines, which would then ring.
/// </remarks>
internal sealed class Inpainter : IDisposable
{
    /// <summary>In samples.</summary>
    public const int LongestHole = 2 * Whitener.OutputRate;

    private const int WindowSeconds = 8, Length = WindowSeconds * Whitener.OutputRate;
    private const int Reach = WhiteningFilter.Reach * Whitener.OutputRate;

    // Outside the band W is zero and the system singular. This share of its diagonal makes it definite.
    private const double Ridge = 1e-10;

    private readonly RealFftPlan<double> _fft;
    private readonly double[] _response = new double[Length / 2 + 1], _window = new double[Length];
    private readonly Complex<double>[] _spectrum = new Complex<double>[Length / 2 + 1];
    private readonly double[] _autocorrelation, _predictor = new double[LongestHole];

    public Inpainter(Whitener whitener, FftPlanner fft)
    {
        _fft = fft.Real<double>(Length);
        whitener.Response(1.0 / WindowSeconds, _response);
        _window[0] = 1;
        Whiten();
        Whiten();
        _autocorrelation = _window[..LongestHole];
        _autocorrelation[0] *= 1 + Ridge;
    }

    /// <summary>Fills the hole from sample <paramref name="first"/> up to <paramref name="end"/>.</summary>
    public void Fill(Span<float> whitened, int first, int end)
    {
        int from = Math.Max(first - Reach, 0);
        Span<float> reached = whitened[from..Math.Min(end + Reach, whitened.Length)];
        Array.Clear(_window);
        for (int i = 0; i < reached.Length; i++)
            _window[i] = reached[i];

        Whiten();
        _window.AsSpan(..(first - from)).Clear();
        _window.AsSpan((end - from)..).Clear();
        Solve(_window.AsSpan((first - from)..(end - from)));
        Whiten();

        // Samples beside a gap are blank, and stay so.
        for (int i = 0; i < reached.Length; i++)
            reached[i] = reached[i] == 0 ? 0 : (float)(reached[i] - _window[i]);
    }

    public void Dispose() => _fft.Dispose();

    private void Whiten()
    {
        _fft.Forward(_window, _spectrum);
        for (int k = 0; k < _spectrum.Length; k++)
            _spectrum[k] *= _response[k] / Length;
        _fft.Inverse(_spectrum, _window);
    }

    /// <summary>Levinson's recursion, which turns the right-hand side into the solution one order at a time.</summary>
    private void Solve(Span<double> x)
    {
        Span<double> lags = _autocorrelation, predictor = _predictor;
        double error = lags[0];
        predictor[0] = 1;
        x[0] /= error;
        for (int order = 1; order < x.Length; order++)
        {
            double excess = 0, explained = 0;
            for (int i = 0; i < order; i++)
            {
                excess += predictor[i] * lags[order - i];
                explained += x[i] * lags[order - i];
            }

            double reflection = -excess / error;
            error *= 1 - reflection * reflection;
            predictor[order] = 0;
            for (int i = 0, j = order; i <= j; i++, j--)
            {
                (predictor[i], predictor[j]) =
                    (predictor[i] + reflection * predictor[j], predictor[j] + reflection * predictor[i]);
            }

            double step = (x[order] - explained) / error;
            x[order] = 0;
            for (int i = 0; i <= order; i++)
                x[i] += step * predictor[order - i];
        }
    }
}
