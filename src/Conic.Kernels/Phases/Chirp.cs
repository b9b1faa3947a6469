using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Multiplies a long spectrum by a smooth phase that is known only at sparse nodes.</summary>
/// <remarks>A cubic between the nodes costs less than reading a stored template from memory.</remarks>
internal static unsafe class Chirp
{
    /// <summary>The bins from one node to the next.</summary>
    public const int NodeSpacing = 32;

    /// <summary>The number of nodes for a spectrum: one more than its own at either end.</summary>
    public static int NodeCount(int bins) => bins / NodeSpacing + 3;

    /// <summary>
    /// output[k] = input[k]·e^(iψ(k)), where nodes[j] = ψ((j − 1)·<see cref="NodeSpacing"/>) in radians.
    /// </summary>
    public static void Multiply(
        ReadOnlySpan<Complex<float>> input, ReadOnlySpan<double> nodes, Span<Complex<float>> output)
    {
        Require.Length(input, (nodes.Length - 3L) * NodeSpacing);
        Require.Length(output, input.Length);
        fixed (Complex<float>* source = input, result = output)
        fixed (double* phase = nodes)
        {
            var kernel = new Kernel((float*)source, phase, (float*)result, nodes.Length - 3);
            Simd<float>.Run(ref kernel);
        }
    }

    private readonly struct Kernel(float* input, double* nodes, float* output, int intervals) : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            const double Turn = 1 / Math.Tau, Bin = 1.0 / NodeSpacing;
            TVector index = Turns<TVector>.Index, step = TVector.Broadcast(Turns<TVector>.Pairs);
            float* x = input, y = output;
            for (double* p = nodes + 1, end = p + intervals; p < end; p++)
            {
                // Lagrange's cubic through p[−1] to p[2], in turns and bins. Bins are whole, so whole turns drop out.
                double cubic = (p[2] - p[-1] + 3 * (p[0] - p[1])) * (1.0 / 6), square = 0.5 * (p[1] + p[-1]) - p[0];
                double constant = p[0] * Turn, linear = (p[1] - p[0] - square - cubic) * (Turn * Bin);
                var c0 = TVector.Broadcast((float)(constant - Math.Round(constant)));
                var c1 = TVector.Broadcast((float)(linear - Math.Round(linear)));
                var c2 = TVector.Broadcast((float)(square * (Turn * Bin * Bin)));
                var c3 = TVector.Broadcast((float)(cubic * (Turn * Bin * Bin * Bin)));

                TVector k = index;
                for (float* last = x + 2 * NodeSpacing; x < last; x += TVector.Count, y += TVector.Count, k += step)
                {
                    TVector turns = TVector.MultiplyAdd(
                        k, TVector.MultiplyAdd(k, TVector.MultiplyAdd(k, c3, c2), c1), c0);
                    Turns<TVector>.Product(TVector.Load(x), Turns<TVector>.Phasor(turns)).Store(y);
                }
            }
        }
    }
}
