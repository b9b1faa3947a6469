using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Makes and applies phase factors. Lengths are multiples of <see cref="Granule"/>.</summary>
internal static unsafe class Phasors
{
    /// <summary>The bins in the widest step that these kernels take.</summary>
    public const int Granule = 16;

    /// <summary>output[k] = scale·e^(−i(phase[k] + offset + slope·k)), with the angle reduced in double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(
        ReadOnlySpan<double> phase, double offset, double slope, float scale, Span<Complex<float>> output)
    {
        RequireGranules(phase.Length);
        Require.Length(output, phase.Length);
        fixed (double* radians = phase)
        fixed (Complex<float>* result = output)
        {
            // The angles wait in the output's second half, which the expansion reaches only after it has read them.
            float* turns = (float*)result + phase.Length;
            int width = Vector<double>.Count;
            Vector<double> line = Vector.CreateSequence(offset, slope), step = new(slope * width);
            for (int k = 0; k < phase.Length; k += 2 * width, line += step + step)
            {
                Vector<double> low = (Vector.Load(radians + k) + line) * (-1 / Math.Tau);
                Vector<double> high = (Vector.Load(radians + k + width) + line + step) * (-1 / Math.Tau);
                Vector.Narrow(low - Vector.Round(low), high - Vector.Round(high)).Store(turns + k);
            }

            var kernel = new Expansion(turns, scale, (float*)result, phase.Length);
            Simd<float>.Run(ref kernel);
        }
    }

    /// <summary>
    /// output[k] = input[k]·e^(2πi(offset + slope·k)), for angles of a few turns. It may work in place.
    /// </summary>
    public static void Rotate(
        ReadOnlySpan<Complex<float>> input, float offset, float slope, Span<Complex<float>> output)
    {
        RequireGranules(input.Length);
        Require.Length(output, input.Length);
        fixed (Complex<float>* source = input, result = output)
        {
            var kernel = new Rotation((float*)source, offset, slope, (float*)result, input.Length);
            Simd<float>.Run(ref kernel);
        }
    }

    public static void RequireGranules(int length)
    {
        if (length % Granule != 0)
            throw new ArgumentException($"Expected a multiple of {Granule} bins, but got {length}.", nameof(length));
    }

    private readonly struct Expansion(float* turns, float scale, float* output, int length) : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            var scales = TVector.Broadcast(scale);
            for (float* x = turns, y = output, end = x + length; x < end; x += TVector.Count, y += 2 * TVector.Count)
            {
                TVector angles = TVector.Load(x), even = angles.DuplicateEven(), odd = angles.DuplicateOdd();
                (scales * Turns<TVector>.Phasor(TVector.ZipPairsLower(even, odd))).Store(y);
                (scales * Turns<TVector>.Phasor(TVector.ZipPairsUpper(even, odd))).Store(y + TVector.Count);
            }
        }
    }

    private readonly struct Rotation(float* input, float offset, float slope, float* output, int length)
        : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector k = Turns<TVector>.Index, step = TVector.Broadcast(Turns<TVector>.Pairs);
            TVector offsets = TVector.Broadcast(offset), slopes = TVector.Broadcast(slope);
            for (float* x = input, y = output, end = x + 2 * length; x < end; x += TVector.Count, y += TVector.Count)
            {
                TVector phasor = Turns<TVector>.Phasor(TVector.MultiplyAdd(k, slopes, offsets));
                Turns<TVector>.Product(TVector.Load(x), phasor).Store(y);
                k += step;
            }
        }
    }
}
