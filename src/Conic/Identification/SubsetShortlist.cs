using Conic.Kernels;

namespace Conic;

/// <summary>The labels of a binomial scheme whose R sets are all among the R + i loudest.</summary>
internal sealed class SubsetShortlist : Shortlist
{
    private readonly BinomialStructure _labels;
    private readonly float[] _largest;
    private readonly int[] _loudest;
    private readonly int[] _label;

    public SubsetShortlist(BinomialStructure labels, int depth)
    {
        int kept = labels.SetsPerLabel + Math.Min(depth, labels.Sets - labels.SetsPerLabel);
        (_labels, _largest, _loudest, _label) = (labels, new float[kept], new int[kept], new int[labels.SetsPerLabel]);
    }

    public override int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates)
    {
        TopK.Select(weighted, _largest, _loudest);
        _loudest.AsSpan().Sort();
        return Complete(filled: 0, next: 0, templates);
    }

    /// <summary>Lists every way to finish the label with the loud sets from <paramref name="next"/> on.</summary>
    private int Complete(int filled, int next, Span<int> templates)
    {
        if (filled == _label.Length)
        {
            templates[0] = _labels.Rank(_label);
            return 1;
        }

        int count = 0;
        for (; next <= _loudest.Length - (_label.Length - filled); next++)
        {
            _label[filled] = _loudest[next];
            count += Complete(filled + 1, next + 1, templates[count..]);
        }

        return count;
    }
}
