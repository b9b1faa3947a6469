using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>A local maximum of |F(s)|, where F(s) = Σₖ x[k]·conj(y[k])·e^(2πiks), found between samples.</summary>
/// <param name="Shift">s, as a share of the period of the correlation.</param>
/// <param name="Value">F(s).</param>
internal readonly unsafe record struct CorrelationPeak(float Shift, Complex<float> Value)
{
    private const int MostSteps = 12;

    /// <summary>Climbs by Newton's method from the shift <paramref name="start"/>.</summary>
    /// <remarks>It stops short where the top is in sight, and plainly below <paramref name="floor"/>.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CorrelationPeak Climb(
        ReadOnlySpan<Complex<float>> x, ReadOnlySpan<Complex<float>> y, float start, float floor = 0)
    {
        Phasors.RequireGranules(x.Length);
        Require.Length(y, x.Length);
        float sample = 1f / x.Length;
        fixed (Complex<float>* left = x, right = y)
        {
            var at = new Moments((float*)left, (float*)right, x.Length) { Shift = start };
            CorrelationPeak best = new(start, default);
            for (int steps = 0; steps < MostSteps; steps++)
            {
                Simd<float>.Run(ref at);
                if (at.Zeroth.SquaredMagnitude < best.Value.SquaredMagnitude)
                {
                    at.Shift = (at.Shift + best.Shift) / 2;
                    continue;
                }

                best = new(at.Shift, at.Zeroth);
                var (step, rise) = at.NewtonStep(longest: sample);
                bool hopeless = Math.Abs(step) < sample
                    && at.Zeroth.SquaredMagnitude * MathF.Exp(4 * rise) < floor * floor;
                if (hopeless || !(Math.Abs(step) > sample / 100))
                    break;
                at.Shift += step;
            }

            return best;
        }
    }

    /// <summary>F with its terms weighted by 1, k and k², which give its first two derivatives.</summary>
    private struct Moments(float* left, float* right, int length) : IKernel<float>
    {
        public float Shift;
        public Complex<float> Zeroth, First, Second;

        /// <summary>The step towards the top of ln |F|, which is nearer a parabola than |F| is, and its gain.</summary>
        public readonly (float Step, float Rise) NewtonStep(float longest)
        {
            Complex<double> inverse = Zeroth.To<double>().Conjugate / Zeroth.To<double>().SquaredMagnitude;
            Complex<double> mean = First.To<double>() * inverse;
            double slope = -mean.Imaginary, bend = Math.Tau * (Second.To<double>() * inverse - mean * mean).Real;
            double step = Math.Abs(slope) < bend * longest ? slope / bend : Math.CopySign(longest, slope);
            return ((float)step, (float)(Math.PI * slope * step));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector k = Turns<TVector>.Index, step = TVector.Broadcast(Turns<TVector>.Pairs);
            TVector shift = TVector.Broadcast(Shift), conjugate = TVector.BroadcastPair(1, -1);
            TVector zeroth = TVector.Zero, first = zeroth, second = zeroth;
            for (float* x = left, y = right, end = x + 2 * length; x < end; x += TVector.Count, y += TVector.Count)
            {
                TVector term = Turns<TVector>.Product(TVector.Load(x), TVector.Load(y) * conjugate);
                term = Turns<TVector>.Product(term, Turns<TVector>.Phasor(k * shift));
                zeroth += term;
                TVector.AddProduct(ref first, term, k);
                TVector.AddProduct(ref second, term, k * k);
                k += step;
            }

            (Zeroth, First, Second) = (Total(zeroth), Total(first), Total(second));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Complex<float> Total<TVector>(TVector pairs)
            where TVector : unmanaged, ISimd<TVector, float> =>
            new(pairs.DuplicateEven().Sum() / 2, pairs.DuplicateOdd().Sum() / 2);
    }
}
