namespace Conic.Kernels;

/// <summary>A row and its weighted product with a segment.</summary>
internal readonly record struct LoudRow(int Row, float Value)
{
    /// <summary>Fills a place that no row has taken.</summary>
    public static LoudRow None => new(-1, float.NegativeInfinity);

    /// <summary>A total order, so that a ranking does not depend on the order in which rows arrive.</summary>
    public bool Beats(LoudRow other) => Value > other.Value || (Value == other.Value && Row < other.Row);
}
