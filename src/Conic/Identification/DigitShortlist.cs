using Conic.Kernels;

namespace Conic;

/// <summary>The labels of a base scheme whose every digit has one of the values that the rule keeps.</summary>
internal sealed class DigitShortlist(int radix, int digits, IdentificationRule rule, int depth, double level)
    : Shortlist
{
    private readonly float[] _largest = new float[Math.Min(depth, radix - 1) + 1];
    private readonly int[] _kept = new int[radix];

    public override int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates)
    {
        double floor = rule == IdentificationRule.RelativeLevel ? level * LeastMaximum(weighted) : level;
        int count = 1;
        templates[0] = 0;
        for (int digit = digits - 1; digit >= 0; digit--)
        {
            // From the back, so that each prefix is read before its extensions overwrite it.
            int kept = Keep(weighted.Slice(digit * radix, radix), floor);
            for (int index = (count * kept) - 1; index >= 0; index--)
                templates[index] = (templates[index / kept] * radix) + _kept[index % kept];
            count *= kept;
        }

        return count;
    }

    private int Keep(ReadOnlySpan<float> values, double floor)
    {
        if (rule == IdentificationRule.Standard)
            return TopK.Select(values, _largest, _kept.AsSpan(0, _largest.Length));

        (float largest, _) = Maximum.Of(values);
        if (largest < floor)
            floor = rule == IdentificationRule.FixedLevel ? double.NegativeInfinity : largest;

        int kept = 0;
        for (int value = 0; value < radix; value++)
        {
            if (values[value] >= floor)
                _kept[kept++] = value;
        }

        return kept;
    }

    private float LeastMaximum(ReadOnlySpan<float> statistics)
    {
        float least = float.PositiveInfinity;
        for (int digit = 0; digit < digits; digit++)
        {
            (float largest, _) = Maximum.Of(statistics.Slice(digit * radix, radix));
            least = Math.Min(least, largest);
        }

        return least;
    }
}
