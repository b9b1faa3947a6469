using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// Correlates one filter with a batch of overlapping blocks, one per vector lane: the spectrum product, the inverse
/// FFT and the scan for loud samples, fused. Serves one thread at a time.
/// </summary>
/// <remarks>
/// For a filter of n bins, z[j] = Σₖ data[first + k]·conj(filter[k])·e^(2πijk/n). The first and last eighth of each
/// block wrap around and are dropped, so blocks that overlap by a quarter give one unbroken series.
/// </remarks>
internal sealed unsafe class LaneCorrelator(int longestFilter) : IDisposable
{
    private readonly AlignedBuffer<float> _scratch = new(2L * LaneSpectra.Lanes * (longestFilter + 8));
    private readonly AlignedBuffer<float> _power = new((long)LaneSpectra.Lanes * longestFilter);
    private readonly LoudLanes[] _rows = new LoudLanes[longestFilter];
    private readonly LoudSample[] _samples = new LoudSample[LaneSpectra.Lanes * longestFilter];

    /// <summary>The samples with |z|² above <paramref name="gate"/>, in order, valid until the next call.</summary>
    public ReadOnlySpan<LoudSample> Correlate(
        LaneSpectra data, int firstBin, ReadOnlySpan<Complex<float>> filter, float gate)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(filter.Length, longestFilter);
        LanePlan plan = LanePlan.For(filter.Length);
        fixed (Complex<float>* response = filter, twiddles = plan.Twiddles)
        fixed (int* starts = plan.Starts)
        {
            var kernel = new Kernel(
                this, plan.Radices, starts, (float*)twiddles, data.Band(firstBin, filter.Length),
                (float*)response, filter.Length, gate);
            Simd<float>.Run(ref kernel);
            return _samples.AsSpan(0, kernel.Count);
        }
    }

    public void Dispose()
    {
        _scratch.Dispose();
        _power.Dispose();
    }

    private readonly record struct LoudLanes(int Index, uint Lanes);

    private struct Kernel(
        LaneCorrelator owner, int[] radices, int* starts, float* twiddles, float* data, float* filter, int length,
        float gate) : IKernel<float>
    {
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            // Each eighth is finished while it is in the first-level cache. The gap keeps them in different sets.
            int eighth = length / 8, step = eighth + 1;
            var scratch = (LaneComplex<TVector>*)owner._scratch.Pointer;
            float* last = null;
            for (int part = 0; part < 8; part++)
                last = TransformEighth(part, scratch + part * step);

            var power = (TVector*)owner._power.Pointer;
            TVector largest = LanePasses<TVector>.LastToPower(scratch, step, eighth, last, power);
            Count = Collect(power, 6 * eighth, (uint)TVector.GreaterThan(largest, TVector.Broadcast(gate)));
        }

        /// <summary>Returns the twiddles of the pass that remains.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly float* TransformEighth<TVector>(int part, LaneComplex<TVector>* output)
            where TVector : unmanaged, ISimd<TVector, float>
        {
            int joined = radices[0], stride = length >> BitOperations.Log2((uint)joined), count = stride / 8;
            var input = (LaneComplex<TVector>*)data;
            if (joined == 4)
                LanePasses<TVector>.FirstOfFour(input, filter, starts + part * count, count, stride, output);
            else
                LanePasses<TVector>.FirstOfEight(input, filter, starts + part * count, count, stride, output);

            float* w = twiddles;
            foreach (int radix in radices.AsSpan(1, radices.Length - 2))
            {
                if (radix == 4)
                    LanePasses<TVector>.JoinFour(output, length / 8, joined, w);
                else
                    LanePasses<TVector>.JoinEight(output, length / 8, joined, w);
                w += 2 * (radix - 1) * joined;
                joined *= radix;
            }

            return w;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private readonly int Collect<TVector>(TVector* power, int perLane, uint loudLanes)
            where TVector : unmanaged, ISimd<TVector, float>
        {
            if (loudLanes == 0)
                return 0;

            var gates = TVector.Broadcast(gate);
            int rows = 0, count = 0;
            for (int j = 0; j < perLane; j += 2)
            {
                if (TVector.GreaterThan(TVector.Max(power[j], power[j + 1]), gates) == 0)
                    continue;
                owner._rows[rows++] = new(j, (uint)TVector.GreaterThan(power[j], gates));
                owner._rows[rows++] = new(j + 1, (uint)TVector.GreaterThan(power[j + 1], gates));
            }

            for (; loudLanes != 0; loudLanes &= loudLanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(loudLanes);
                foreach (LoudLanes row in owner._rows.AsSpan(0, rows))
                {
                    if ((row.Lanes >> lane & 1) != 0)
                        owner._samples[count++] = new(lane * perLane + row.Index, ((float*)(power + row.Index))[lane]);
                }
            }

            return count;
        }
    }
}
