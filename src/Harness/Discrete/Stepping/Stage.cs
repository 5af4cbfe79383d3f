namespace Mms.Harness.Discrete;

/// <summary>The terms of F that a stage takes.</summary>
internal enum Part { Whole, Convection, Rest }

/// <summary>One grid function that a step computes. Its index is its place in the step.</summary>
internal abstract class Stage(int index)
{
    public int Index => index;

    /// <summary>The solution so many steps back; zero for the start of this step.</summary>
    public sealed class Past(int index, int back) : Stage(index)
    {
        public int Back => back;
    }

    /// <summary>F(t, y), or with an implicit weight a the y for which y − a F(t, y) is the input.</summary>
    public sealed class Evaluation(int index, Part part, double time, GridFunction input, double? weight) : Stage(index)
    {
        public Part Part => part;

        public double Time => time;

        public GridFunction Input => input;

        public double? ImplicitWeight => weight;
    }
}
