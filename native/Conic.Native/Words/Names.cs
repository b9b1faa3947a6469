using System.Text;

namespace Conic.Native;

/// <summary>The things of one kind that a caller can ask for by name. Finding one allocates nothing.</summary>
internal sealed class Names<T>(string kind, params (string Name, T Value)[] entries)
{
    public T this[Text name] => this[IndexOf(name.Bytes)];

    public T this[int index] => entries[index].Value;

    public string NameOf(T value) => entries.First(entry => Equals(entry.Value, value)).Name;

    /// <summary>The indices of names joined by commas, which are valid until this thread's next list.</summary>
    public ReadOnlySpan<int> IndicesOf(Text list)
    {
        ReadOnlySpan<byte> names = list.Bytes;
        Span<int> indices = Scratch<int>.Take(names.Count((byte)',') + 1);
        int count = 0;
        foreach (Range name in names.Split((byte)','))
            indices[count++] = IndexOf(names[name]);
        return indices;
    }

    private int IndexOf(ReadOnlySpan<byte> name)
    {
        for (int index = 0; index < entries.Length; index++)
        {
            if (Ascii.EqualsIgnoreCase(name, entries[index].Name))
                return index;
        }

        string choices = string.Join(", ", entries.Select(entry => entry.Name));
        throw new ArgumentException($"There is no {kind} '{Encoding.UTF8.GetString(name)}'. Choose from {choices}.");
    }
}
