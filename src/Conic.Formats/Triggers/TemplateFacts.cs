using Conic.Search;

namespace Conic.Formats;

/// <summary>What the files of triggers say about a trigger's template.</summary>
/// <param name="Template">Its masses and spins.</param>
/// <param name="Hash">The bank's own <c>template_hash</c>, or else its row.</param>
/// <param name="SigmaSquared">σ² at 1 Mpc.</param>
/// <param name="Duration">Seconds from its start to the merger.</param>
internal readonly record struct TemplateFacts(Template Template, long Hash, double SigmaSquared, double Duration);
