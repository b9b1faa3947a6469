using System.Text;

namespace Conic.Native;

/// <summary>The things of one kind that a caller can ask for by name. Finding one allocates nothing.</summary>
internal sealed class Names<T>(string kind, params (string Name, T Value)[] entries)
{
    public T this[ReadOnlySpan<byte> name]
    {
        get
        {
            foreach ((string known, T value) in entries)
            {
                if (Ascii.EqualsIgnoreCase(name, known))
                    return value;
            }

            string choices = string.Join(", ", entries.Select(entry => entry.Name));
            string asked = Encoding.UTF8.GetString(name);
            throw new ArgumentException($"There is no {kind} '{asked}'. Choose from {choices}.");
        }
    }
}
