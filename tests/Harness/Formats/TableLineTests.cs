namespace Mms.Tests;

/// <summary>Every line is data, a header or a comment, and every column is judged or named as left out.</summary>
public class TableLineTests : InFolder
{
    private const string Rows = "0.1 1e-2\n0.05 2.5e-3\n0.025 6.25e-4\n";

    [TestCase("mesh,h,e\na,0.1,1e-2\nb,0.05,2.5e-3\nc,0.025,6.25e-4\nd,0.0125,crashed\n", "t:5: column 'e'")]
    [TestCase("mesh,h,e\na,failed,\nb,0.05,2.5e-3\nc,0.025,6.25e-4\n", "t:2:")]
    [TestCase("h e\n" + Rows + "diverged\n", "t:5: 'diverged' interrupts")]
    [TestCase("h e\n" + Rows + "- -\n", "t:5:")]
    [TestCase("h,e,f\n0.1,1e-2,1.0e-1x\n0.05,2.5e-3,5.0e-2x\n0.025,6.25e-4,2.5e-2x\n", "t:2: column 'f'")]
    [TestCase("variables = h, e\nzone i=4\n" + Rows, "announces 8 numbers and has 6")]
    [TestCase("variables = h, e\nzone\n0.1 1e-2\n0.05\n2.5e-3\n", "t:4: the row has 1 cells")]
    [TestCase("variables = h, e\nzone i=3, varsharelist=([1]=4)\n1 2 3\n", "no earlier zone 4")]
    public void IsRefusedWithItsLine(string text, string cause) => Order(text).IsRefusal(cause);

    [TestCase("H(div)")]
    [TestCase("H")]
    [TestCase("first order")]
    [TestCase("steps")]
    public void ANameAloneLeavesNoColumnOut(string name) =>
        Order($"h,L2,{name}\n0.1,1e-2,0.2\n0.05,2.5e-3,0.1\n0.025,6.25e-4,0.05\n").Exits(1);

    [Test]
    public void ColumnsThatAreLeftOutAreNamed()
    {
        var outcome = Order(
            ",cycle,grid,h,e,rate,note\n0,0,8x8,0.1,1e-2,,\n1,1,16x16,0.05,2.5e-3,2,ok\n2,2,32x32,0.025,6.25e-4,2,\n",
            "--json");
        Assert.That(outcome.Exits(0).Json["left-out"].AsArray().Select(name => (string)name),
            Is.EqualTo(["column 1", "cycle", "grid", "rate", "note"]));
    }

    [TestCase("```text\nh e\n" + Rows + "```\n", 1)]
    [TestCase("h e\n[m] [-]\n" + Rows, 1)]
    [TestCase("h e\n0.1 1e-2\n\n\nh e\n0.05 2.5e-3\n0.025 6.25e-4\n", 1)]
    [TestCase("# h e\n" + Rows + "\n\n" + Rows, 2)]
    [TestCase("# h e\n" + Rows + "\n\n# h max\n" + Rows, 2)]
    [TestCase("VARIABLES = \"h\"\n\"e\"\nZONE T=\"a, b\", I=3\n0.1, 1e-2, 0.05\n2.5e-3 0.025\n6.25e-4\n", 1)]
    [TestCase("VARIABLES = h e\nZONE I=3 DATAPACKING=BLOCK\n0.1 0.05 0.025 1e-2 2.5e-3 6.25e-4\n"
        + "TEXT X=1 Y=2 T=\"note\"\n", 1)]
    [TestCase("VARIABLES = h e\nZONE I=3\n" + Rows + "ZONE I=3, VARSHARELIST=([1]=1)\n1e-2 2.5e-3 6.25e-4\n", 2)]
    [TestCase("VARIABLES = h e\nZONE I=3\n" + Rows + "ZONE I=3, D=(1)\n1e-2 2.5e-3 6.25e-4\n", 2)]
    [TestCase("VARIABLES = h p e dofs\nZONE I=3 F=BLOCK\nPASSIVEVARLIST=[2]\n"
        + "0.1 0.05 0.025 1e-2 2.5e-3 6.25e-4 3*7\n", 1)]
    public void HoldsTheSameSeries(string text, int count)
    {
        var series = ErrorSeries.Read(Here.Write("t", text), new("h", null), [], null, _ => { });
        ErrorSample[] samples = [new(0.1, 1e-2), new(0.05, 2.5e-3), new(0.025, 6.25e-4)];
        Assert.That(series.Select(one => one.Samples), Has.Exactly(count).Items.And.All.EqualTo(samples));
    }

    [Test]
    public void OctavesFactsAreNoHeader() =>
        Order("# name: e\n# type: matrix\n# rows: 3\n# columns: 2\n" + Rows, "--step", "1").Exits(0);

    [Test]
    public void AFiniteElementZoneHasValuesAtItsNodesAndInItsCells()
    {
        var zone = TableFile.Parse("""
            VARIABLES = "X" "Y" "u" "p"
            ZONE NODES=4, ELEMENTS=2, ZONETYPE=FETRIANGLE, DATAPACKING=BLOCK, VARLOCATION=([4]=CELLCENTERED)
            0 3 3 0  0 0 3 3  1 2 3 4  5 6
            1 2 3
            1 3 4
            """, "t", "x").Single();
        Assert.That(zone.Values(zone.Need("u")), Is.EqualTo([1, 2, 3, 4]));
        Assert.That(zone.AtCells.Rows.Select(row => string.Join(' ', row.Cells)), Is.EqualTo(["2 1 5", "1 2 6"]));
    }

    [Test]
    public void NoEditMakesARowVanish([Values(",", ";", "\t", " ", "|")] string separator, [Values] bool hasLabels)
    {
        string[] damage =
        [
            "", "failed", "NaN", "-", "n/a", "1.2.3", "****", "#N/A", "1e-3 s", "?", "0.5",
            separator == " " ? "x" : "h", "\"", "e",
        ];
        var random = new Random(separator[0]);
        for (var trial = 0; trial < 400; trial++)
        {
            var rows = Enumerable.Range(0, 5)
                .Select(i => new List<string> { $"m{i}", (0.1 / (1 << i)).Show("R"), "1e-3", "2e-3" }).ToList();
            rows.Insert(0, ["mesh", "h", "l2", "max"]);
            rows.ForEach(row => row.RemoveRange(0, hasLabels ? 0 : 1));
            var edited = rows[random.Next(1, rows.Count)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                edited[random.Next(edited.Count)] = damage[random.Next(damage.Length)];
            }
            var lines = rows.ConvertAll(row => new TableLine(0, string.Join(separator, row)));
            var text = string.Join('\n', lines.Select(line => line.Text));
            try
            {
                var read = TableFile.Parse(text, "t", "h").Sum(table => table.Rows.Count);
                Assert.That(read, Is.EqualTo(lines.Count(line => !line.IsBlank && !line.IsComment) - 1), text);
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.Match(@"^t:\d+: "), text);
            }
        }
    }

    [TestCase("0.4,0.8848\n0.2,1.0056\n0.1,1.0057", "cancel")]
    [TestCase("0.4,10.716\n0.2,11.509\n0.1,12.253\n0.05,12.971", "no limit")]
    public void AnIncredibleOrderExtrapolatesNothing(string rows, string doubt)
    {
        var series = Tool.Run("gci", Here.Write("t", $"h,q\n{rows}"), "--value", "q", "--json")
            .Exits(3).Json["series"][0];
        Assert.That((string)series["message"], Does.Contain(doubt));
        Assert.That(new[] { series["extrapolated"], series["gci"], series["least-squares"] }, Is.All.Null);
    }

    [Test]
    public void AFirstRowThatEndsEmptyIsARow() => Tool.Run(
        "gci", Here.Write("t", "grid,h,q,note\na,1,6.5,\nb,2,6.06,ok\nc,3,5.97,ok\nd,4,5.86,ok\n"), "--value", "q")
        .Exits(1);

    private Outcome Order(string text, params string[] options) =>
        Tool.Run(["order", Here.Write("t", text), "--claimed", "2", .. options]);
}
