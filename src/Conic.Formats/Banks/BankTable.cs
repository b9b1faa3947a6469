using Conic.Search;

namespace Conic.Formats;

/// <summary>A bank file's templates, with its <c>template_hash</c> for each if it has them.</summary>
internal sealed record BankTable(Template[] Templates, long[]? Hashes = null);
