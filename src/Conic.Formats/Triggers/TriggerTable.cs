using Conic.Search;

namespace Conic.Formats;

/// <summary>One detector's triggers, as a table gives them.</summary>
/// <param name="Triggers">In the table's order.</param>
/// <param name="Templates">The parameters of the templates that triggered, by id, where the table has them.</param>
/// <param name="IsReweighted">Whether it has reweighted SNRs. If not, the plain ones stand in.</param>
internal sealed record TriggerTable(
    SingleTrigger[] Triggers, IReadOnlyDictionary<int, Template> Templates, bool IsReweighted);
