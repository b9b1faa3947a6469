namespace Conic.Search;

/// <summary>The median by Hoare's selection, in linear time.</summary>
internal static class Median
{
    /// <summary>The middle value, or the mean of the middle two. Reorders the values.</summary>
    public static double Of(Span<double> values)
    {
        int middle = values.Length / 2;
        Select(values, middle);
        if (values.Length % 2 == 1)
            return values[middle];

        double below = values[0];
        foreach (double value in values[..middle])
            below = double.MaxNative(below, value);
        return (below + values[middle]) / 2;
    }

    /// <summary>Puts the value of a rank in its place, with none larger before it.</summary>
    private static void Select(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            double pivot = values[rank];
            values[rank] = values[^1];

            // Swapping every time leaves no branch to mispredict.
            int smaller = 0;
            for (int i = 0; i < values.Length - 1; i++)
            {
                double value = values[i];
                values[i] = values[smaller];
                values[smaller] = value;
                smaller += value < pivot ? 1 : 0;
            }

            values[^1] = values[smaller];
            values[smaller] = pivot;
            if (rank == smaller)
                return;

            if (rank < smaller)
            {
                values = values[..smaller];
            }
            else
            {
                values = values[(smaller + 1)..];
                rank -= smaller + 1;
            }
        }
    }
}
