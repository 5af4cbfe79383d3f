using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;

namespace Mms.Cli;

internal sealed class MatrixCommand(Terminal terminal)
{
    private readonly Argument<string> file = new("A.mtx") { Description = "A matrix in Matrix Market format." };
    private readonly Option<string> checks = Options.Checks($"Any of {MatrixClaims.Checks.Listed()}.", required: true);

    private readonly Option<string> weights = new("--weights")
    {
        Description = "The weights of the inner product [default: 1].",
        HelpName = "W.mtx",
    };

    private readonly Option<string> columnWeights = new("--column-weights")
    {
        Description = "The weights of the space that A acts on, if it is another.",
        HelpName = "W.mtx",
    };

    private readonly Option<string> adjoint = new("--adjoint")
    {
        Description = "Check A* = B in place of A* = A.",
        HelpName = "B.mtx",
    };

    private readonly Option<bool> skew = new("--skew") { Description = "Check A* = −A, or A* = −B." };

    private readonly Option<string> tolerance = new("--tolerance")
    {
        Description = "The relative difference of entries that counts as none "
            + $"[default: {Precision.OfABareMatrix.Show()}].",
        HelpName = "T",
    };

    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
        Command command = new("matrix", "Operator checks on another code's matrix.")
        {
            file, checks, weights, columnWeights, adjoint, skew, tolerance, json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var names = Options.CheckList(parsed.GetRequiredValue(checks), MatrixClaims.Checks);
        var matrix = ReadMatrix(parsed);
        var isSkew = parsed.GetValue(skew);
        var results = names.ConvertAll(name => matrix.Check(MatrixClaims.Of(name, matrix, isSkew)));
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { Checks = results }));
        }
        else
        {
            results.ForEach(terminal.Judged);
        }
        return ExitCode.Of(results.Select(check => check.Verdict));
    }

    private BareMatrix ReadMatrix(ParseResult parsed)
    {
        double[]? WeightsIn(Option<string> option) =>
            parsed.GetValue(option) is { } path ? MatrixMarket.ReadWeights(path) : null;

        var entries = MatrixMarket.Read(parsed.GetRequiredValue(file));
        return new(entries, WeightsIn(weights), WeightsIn(columnWeights))
        {
            Adjoint = parsed.GetValue(adjoint) is { } partner ? MatrixMarket.Read(partner) : null,
            Tolerance = parsed.Positive(tolerance) ?? Precision.OfABareMatrix,
        };
    }
}
