using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>One worker's tile of products, which it reduces to the loudest few while they are in its cache.</summary>
internal sealed unsafe class RankingTile(int rows)
{
    private readonly float[] _values = new float[rows];
    private readonly int[] _indices = new int[rows];

    public float[] Products { get; } = new float[ProductBlocks<float>.Segments * rows];

    /// <summary>Multiplies products by their weights. Returns the largest, or NaN unless all are finite.</summary>
    public static float Weigh(Span<float> products, ReadOnlySpan<float> weights)
    {
        Require.Length(weights, products.Length);
        fixed (float* x = products, w = weights)
        {
            var kernel = new Weighing(x, w, products.Length);
            Simd<float>.Run(ref kernel);
            return kernel.Largest;
        }
    }

    /// <summary>Merges the products above a threshold into a ranking, loudest first, that workers share.</summary>
    public void Rank(ReadOnlySpan<float> products, int firstRow, double threshold, Span<LoudRow> ranking, Lock turn)
    {
        int places = Math.Min(ranking.Length, products.Length);
        int found = TopK.Select(products, _values.AsSpan(0, places), _indices.AsSpan(0, places));
        while (found > 0 && _values[found - 1] <= threshold)
            found--;

        LoudRow Offered(int index) => new(firstRow + _indices[index], _values[index]);
        lock (turn)
        {
            // From the back, so that the merge needs no room but the ranking's.
            for (int kept = ranking.Length; found > 0;)
            {
                int place = kept + found - 1;
                LoudRow weakest = kept > 0 && Offered(found - 1).Beats(ranking[kept - 1])
                    ? ranking[--kept]
                    : Offered(--found);
                if (place < ranking.Length)
                    ranking[place] = weakest;
            }
        }
    }

    private struct Weighing(float* x, float* weights, int length) : IKernel<float>
    {
        public float Largest;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            // A value less itself is zero if it is finite, and NaN if not.
            TVector largest = TVector.Broadcast(float.NegativeInfinity), poison = default;
            int i = 0;
            for (; i <= length - TVector.Count; i += TVector.Count)
            {
                TVector value = TVector.Load(x + i) * TVector.Load(weights + i);
                value.Store(x + i);
                largest = TVector.Max(largest, value);
                poison += value - value;
            }

            float best = largest.Largest(), spoiled = poison.Sum();
            for (; i < length; i++)
            {
                float value = x[i] *= weights[i];
                best = float.MaxNative(best, value);
                spoiled += value - value;
            }

            Largest = best + spoiled;
        }
    }
}
