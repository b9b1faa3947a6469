using System.Text;
using System.Xml;

namespace Conic.Formats;

/// <summary>The cells of a LIGO_LW <c>Stream</c> element: one delimited list, with quotes and backslashes.</summary>
/// <param name="xml">A reader at the start of the element.</param>
/// <param name="fault">Makes the error for a cause.</param>
internal sealed class LigoLwStream(XmlReader xml, Func<string, Exception> fault)
{
    private const int LongestCell = 1 << 16, End = -1;

    private readonly char _delimiter = xml.GetAttribute("Delimiter") is [var given] ? given : ',';
    private readonly char[] _piece = new char[1 << 14];
    private readonly StringBuilder _cell = new();
    private int _next, _count;

    /// <summary>The cell, without its quotes and the white space outside them.</summary>
    public string Current => _cell.ToString();

    public bool IsLast { get; private set; }

    private bool IsAtText => xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace;

    public bool MoveNext()
    {
        if (IsLast)
            return false;

        _cell.Clear();
        bool quoted = false, spaced = false;
        for (int next; (next = Read()) != End;)
        {
            char c = (char)next;
            if (quoted && c == '\\' && (next = Read()) != End)
                _cell.Append((char)next);
            else if (c == '"')
                quoted = !quoted;
            else if (!quoted && c == _delimiter)
                return true;
            else if (!quoted && char.IsWhiteSpace(c))
                spaced = _cell.Length > 0;
            else if (spaced)
                throw fault("a delimiter is missing between two values");
            else
                _cell.Append(c);

            if (_cell.Length > LongestCell)
                throw fault($"a value may have at most {LongestCell} characters");
        }

        return quoted ? throw fault("a quote is never closed") : IsLast = true;
    }

    private int Read()
    {
        while (_next == _count)
        {
            (_next, _count) = (0, IsAtText ? xml.ReadValueChunk(_piece, 0, _piece.Length) : 0);
            if (_count > 0)
                break;
            if (xml.NodeType == XmlNodeType.EndElement || !xml.Read() || xml.NodeType == XmlNodeType.EndElement)
                return End;
            if (xml.NodeType == XmlNodeType.Element)
                throw fault("a stream may hold only text");
        }

        return _piece[_next++];
    }
}
