using Conic.Kernels;

namespace Conic;

/// <summary>The sum of the first half's templates, for every split that a bisection can make. Immutable.</summary>
internal sealed class HalfSums
{
    private const long MostBytes = 4L << 30;

    private readonly ConicBank _bank;

    // Indexed by group, and then by the place at which the half ends, since no two splits share one.
    private readonly float[]?[][] _sums;

    public HalfSums(ConicBank bank)
    {
        long bytes = (Memberships.Count(bank.Scheme) - bank.GroupCount) / 2 * bank.Length * sizeof(float);
        if (bytes > MostBytes)
        {
            throw new ArgumentException(
                $"Bisection would store {bytes >> 20} MiB of sums for this bank, and its limit is {MostBytes >> 20}. "
                + "Use the standard rule.");
        }

        using Lifetime.Use use = bank.Use();
        (_bank, _sums) = (bank, new float[bank.GroupCount][][]);
        for (int group = 0; group < bank.GroupCount; group++)
        {
            _sums[group] = new float[bank.Scheme.GroupSize(group)][];
            Split(group, 0, _sums[group].Length);
        }
    }

    public ReadOnlySpan<float> Of(int group, int start, int count) =>
        count == 1 ? _bank.Template(_bank.Scheme.Group(group)[start]) : _sums[group][start + count];

    private void Split(int group, int start, int count)
    {
        int half = count / 2;
        if (half == 0)
            return;

        if (half > 1)
        {
            float[] sum = _sums[group][start + half] = new float[_bank.Length];
            foreach (int template in _bank.Scheme.Group(group).Slice(start, half))
                RowSum.Add<float>(_bank.Template(template), 1, sum);
        }

        Split(group, start, half);
        Split(group, start + half, count - half);
    }
}
