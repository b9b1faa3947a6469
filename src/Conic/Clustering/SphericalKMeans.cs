using Conic.Kernels;

namespace Conic;

/// <summary>Groups templates so that each overlaps its own group's normalised sum most.</summary>
internal static class SphericalKMeans
{
    private const int MostRounds = 24, BatchSize = 240;

    /// <summary>Once fewer than this share of the templates move, the rest is not worth its time.</summary>
    private const double Settled = 0.002;

    /// <summary>At most <paramref name="count"/> clusters, none empty.</summary>
    public static int[][] Cluster(Sketches sketches, int[] templates, int count)
    {
        int[] labels = FarthestPointLabels(sketches, templates, count);
        int[][] clusters = Gather(templates, labels);
        for (int round = 0, moved = int.MaxValue; round < MostRounds && moved > Settled * templates.Length; round++)
        {
            using var centres = PackedMatrix<float>.Allocate(clusters.Length, sketches.Dimensions);
            for (int cluster = 0; cluster < clusters.Length; cluster++)
                centres.SetRow(cluster, sketches.Centre(clusters[cluster]));
            moved = Assign(sketches, templates, centres, labels);
            clusters = Gather(templates, labels);
        }

        return clusters;
    }

    /// <summary>
    /// Starts that cover the bank by extent and not by number, so that its thin parts get groups too.
    /// </summary>
    private static int[] FarthestPointLabels(Sketches sketches, int[] templates, int count)
    {
        const float SameTemplate = 1e-6f;
        var labels = new int[templates.Length];
        var mismatches = new float[templates.Length];
        var starts = new int[count];
        var apart = new float[count];
        Array.Fill(mismatches, float.MaxValue);
        for (int label = 0, next = 0; label < count && mismatches[next] > SameTemplate; label++)
        {
            ReadOnlySpan<float> start = sketches[starts[label] = templates[next]];
            for (int earlier = 0; earlier <= label; earlier++)
                apart[earlier] = 1 - sketches.Overlap(starts[earlier], start);

            // Mismatch is half a squared distance, so the triangle inequality rules out most templates.
            for (int i = 0; i < templates.Length; i++)
            {
                if (apart[labels[i]] / 4 < mismatches[i]
                    && 1 - sketches.Overlap(templates[i], start) is var mismatch && mismatch < mismatches[i])
                {
                    (labels[i], mismatches[i]) = (label, mismatch);
                }
            }

            next = Maximum.Of<float>(mismatches).Index;
        }

        return labels;
    }

    /// <summary>Labels each template with its best centre, and returns how many labels changed.</summary>
    private static int Assign(Sketches sketches, int[] templates, PackedMatrix<float> centres, int[] labels)
    {
        int moved = 0, dimensions = sketches.Dimensions;
        float[] batch = new float[BatchSize * dimensions], overlaps = new float[BatchSize * centres.Rows];
        for (int first = 0; first < templates.Length; first += BatchSize)
        {
            int size = Math.Min(BatchSize, templates.Length - first);
            for (int i = 0; i < size; i++)
                sketches[templates[first + i]].CopyTo(batch.AsSpan(i * dimensions));
            BatchProduct.Multiply(centres, batch.AsSpan(0, size * dimensions), overlaps.AsSpan(0, size * centres.Rows));

            for (int i = 0; i < size; i++)
            {
                int best = Maximum.Of<float>(overlaps.AsSpan(i * centres.Rows, centres.Rows)).Index;
                moved += best == labels[first + i] ? 0 : 1;
                labels[first + i] = best;
            }
        }

        return moved;
    }

    /// <summary>The clusters that have members. The labels are renumbered to match.</summary>
    private static int[][] Gather(int[] templates, int[] labels)
    {
        Dictionary<int, int> numbers = [];
        List<List<int>> clusters = [];
        for (int i = 0; i < templates.Length; i++)
        {
            if (numbers.TryAdd(labels[i], clusters.Count))
                clusters.Add([]);
            labels[i] = numbers[labels[i]];
            clusters[labels[i]].Add(templates[i]);
        }

        return [.. clusters.Select(cluster => cluster.ToArray())];
    }
}
