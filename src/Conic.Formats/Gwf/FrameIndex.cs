namespace Conic.Formats;

/// <summary>Finds the time series of a frame file, without reading their samples.</summary>
internal sealed class FrameIndex
{
    private const int MostStructures = 1 << 22;

    /// <summary>The one fixed class. Its structures give the other classes their names.</summary>
    private const int Dictionary = 1;

    private readonly FrameReader _reader;
    private readonly string?[] _classNames = new string?[256];
    private readonly Dictionary<string, List<FrameVector>> _channels = [];

    // Instances are numbered afresh in each frame.
    private readonly List<(string Name, double TimeOffset, (int, uint) Data)> _series = [];
    private readonly Dictionary<(int Class, uint Instance), FrameVector> _vectors = [];
    private double? _frameStart;

    private FrameIndex(FrameReader reader) => _reader = reader;

    public static ReadOnlySpan<byte> Magic => "IGWD\0"u8;

    /// <summary>Each channel's vectors, with their GPS start times.</summary>
    public static Dictionary<string, List<FrameVector>> Read(FrameReader reader, StrainOrigin origin)
    {
        var index = new FrameIndex(reader);
        for (int count = 0; count < MostStructures; count++)
        {
            reader.MoveNext();
            if (index._classNames[reader.Current.Class] != "FrEndOfFile")
                index.ReadStructure();
            else if (reader.IsAtLast && index._frameStart is null)
                return index._channels;
            else
                throw reader.Damaged("its end is marked too early; files cannot be joined end to end");
        }

        throw origin.Error($"the frame file has more than {MostStructures} structures, which is the limit");
    }

    private void ReadStructure()
    {
        switch (_reader.Current.Class == Dictionary ? "FrSH" : _classNames[_reader.Current.Class])
        {
            case "FrSH":
                string name = _reader.Text();
                _classNames[(byte)_reader.Integer(2)] = name;
                break;
            case "FrameH":
                BeginFrame();
                break;
            case "FrProcData":
                ReadProcessed();
                break;
            case "FrAdcData":
                ReadDigitised();
                break;
            case "FrSimData":
                ReadSimulated();
                break;
            case "FrEndOfFrame":
                EndFrame();
                break;
            case "FrVect":
                // Only the vectors that are used are verified, since that reads their samples.
                if (FrameVector.Read(_reader) is { } vector)
                    _vectors[(_reader.Current.Class, _reader.Current.Instance)] = vector;
                return;
            default:
                return;
        }

        _reader.Verify(_reader.Current);
    }

    private void BeginFrame()
    {
        if (_frameStart is not null)
            throw _reader.Damaged("a frame has no end");

        _reader.SkipText();
        _reader.Skip(12); // run, frame, dataQuality
        _frameStart = _reader.Integer(4) + (1e-9 * _reader.Integer(4));
    }

    private void ReadProcessed()
    {
        string name = ReadName();
        bool isTimeSeries = _reader.Integer(2) is 0 or 1;
        _reader.Skip(2); // subType
        double timeOffset = _reader.Real();
        _reader.Skip(36); // tRange, fShift, phase, fRange, BW
        ulong parameters = _reader.Integer(2);
        _reader.Skip(parameters * sizeof(double));
        for (ulong i = 0; i < parameters; i++)
            _reader.SkipText();
        if (isTimeSeries)
            AddSeries(name, timeOffset);
    }

    private void ReadDigitised()
    {
        string name = ReadName();
        _reader.Skip(20); // channelGroup, channelNumber, nBits, bias, slope
        _reader.SkipText();
        double timeOffset = ReadTiming();
        bool isValid = _reader.Integer(2) == 0;
        if (isValid)
            AddSeries(name, timeOffset);
    }

    private void ReadSimulated() => AddSeries(ReadName(), ReadTiming());

    private string ReadName()
    {
        string name = _reader.Text();
        _reader.SkipText(); // comment
        return name;
    }

    private double ReadTiming()
    {
        _reader.Skip(8); // sampleRate, which the vector repeats
        double timeOffset = _reader.Real();
        _reader.Skip(12); // fShift, phase
        return timeOffset;
    }

    private void AddSeries(string name, double timeOffset) =>
        _series.Add((name, timeOffset, ((int)_reader.Integer(2), (uint)_reader.Integer(4))));

    private void EndFrame()
    {
        double start = _frameStart ?? throw _reader.Damaged("a frame has no header");
        foreach ((string name, double timeOffset, (int, uint) data) in _series)
        {
            if (!_vectors.Remove(data, out FrameVector? vector))
                continue;

            _channels.TryAdd(name, []);
            _channels[name].Add(vector with { StartTime = start + (timeOffset + vector.StartTime) });
        }

        _series.Clear();
        _vectors.Clear();
        _frameStart = null;
    }
}
