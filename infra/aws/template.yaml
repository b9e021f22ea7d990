AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Gridplan as a native Lambda function, with an optional Distributed Map over problems in S3.

Parameters:
  Architecture:
    Type: String
    Default: x86_64
    AllowedValues: [x86_64, arm64]
    Description: That of the machine or container that built function.zip.
  LogRetentionDays:
    Type: Number
    Default: 14
    AllowedValues: [1, 3, 7, 14, 30, 90, 365]
  FleetBucket:
    Type: String
    Default: ""
    Description: An existing bucket with problems under problems/. Leave it empty for no state machine.
  FleetConcurrency:
    Type: Number
    Default: 100
    MinValue: 1
    MaxValue: 10000
    Description: Problems in flight. Keep it within the account's Lambda concurrency.
  FleetMemory:
    Type: Number
    Default: 3008
    MinValue: 1769
    MaxValue: 10240
    Description: The fleet function's megabytes. Lambda gives a vCPU for each 1,769, and a comparison uses them all.
  FleetToleratedFailures:
    Type: Number
    Default: 10
    MinValue: 0
    MaxValue: 99
    Description: The percentage of problems that may get no plan before the run fails.

Conditions:
  HasFleet: !Not [!Equals [!Ref FleetBucket, ""]]

Resources:
  Logs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  # The function reads and calls nothing, so it may only write its own log.
  FunctionRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: lambda.amazonaws.com }
            Action: sts:AssumeRole
      Policies:
        - PolicyName: write-own-log
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt Logs.Arn

  Function:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: ../../target/function.zip
      Runtime: provided.al2023
      Handler: bootstrap
      Architectures: [!Ref Architecture]
      # The size at which Lambda gives a whole vCPU.
      MemorySize: 1769
      Timeout: 30
      Environment:
        Variables:
          # Below the timeout, and below API Gateway's 29 seconds.
          GRIDPLAN_MAX_SECONDS: "25"
      Role: !GetAtt FunctionRole.Arn
      LoggingConfig:
        LogGroup: !Ref Logs
      FunctionUrlConfig:
        AuthType: AWS_IAM

  # A comparison of a year takes minutes, and a child run may last five.
  FleetFunction:
    Type: AWS::Serverless::Function
    Condition: HasFleet
    Properties:
      CodeUri: ../../target/function.zip
      Runtime: provided.al2023
      Handler: bootstrap
      Architectures: [!Ref Architecture]
      MemorySize: !Ref FleetMemory
      Timeout: 270
      Environment:
        Variables:
          GRIDPLAN_MAX_SECONDS: "255"
      Role: !GetAtt FunctionRole.Arn
      LoggingConfig:
        LogGroup: !Ref Logs

  # Express runs keep no history but their log. This prefix keeps the account's log policy within its size limit.
  FleetLogs:
    Type: AWS::Logs::LogGroup
    Condition: HasFleet
    Properties:
      LogGroupName: !Sub /aws/vendedlogs/states/${AWS::StackName}-fleet
      RetentionInDays: !Ref LogRetentionDays

  FleetRole:
    Type: AWS::IAM::Role
    Condition: HasFleet
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: states.amazonaws.com }
            Action: sts:AssumeRole
            Condition:
              StringEquals: { "aws:SourceAccount": !Ref AWS::AccountId }
      Policies:
        - PolicyName: run-the-fleet
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: lambda:InvokeFunction
                Resource: !GetAtt FleetFunction.Arn
              # Log delivery cannot be limited to a resource.
              - Effect: Allow
                Action:
                  - logs:CreateLogDelivery
                  - logs:CreateLogStream
                  - logs:GetLogDelivery
                  - logs:UpdateLogDelivery
                  - logs:DeleteLogDelivery
                  - logs:ListLogDeliveries
                  - logs:PutLogEvents
                  - logs:PutResourcePolicy
                  - logs:DescribeResourcePolicies
                  - logs:DescribeLogGroups
                Resource: "*"
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !Sub arn:${AWS::Partition}:s3:::${FleetBucket}
                Condition:
                  StringLike: { "s3:prefix": problems/* }
              - Effect: Allow
                Action: s3:GetObject
                Resource: !Sub arn:${AWS::Partition}:s3:::${FleetBucket}/problems/*
              - Effect: Allow
                Action: s3:PutObject
                Resource: !Sub arn:${AWS::Partition}:s3:::${FleetBucket}/results/*
              - Effect: Allow
                Action: [s3:PutObject, s3:GetObject, s3:ListMultipartUploadParts, s3:AbortMultipartUpload]
                Resource: !Sub arn:${AWS::Partition}:s3:::${FleetBucket}/runs/*
              # A Distributed Map runs its items as child executions of the same state machine.
              - Effect: Allow
                Action: states:StartExecution
                Resource: !Sub arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}:stateMachine:${AWS::StackName}-fleet
              - Effect: Allow
                Action: [states:DescribeExecution, states:StopExecution]
                Resource:
                  - !Sub arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}:execution:${AWS::StackName}-fleet:*
                  - !Sub arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}:execution:${AWS::StackName}-fleet/*

  Fleet:
    Type: AWS::Serverless::StateMachine
    Condition: HasFleet
    Properties:
      Name: !Sub ${AWS::StackName}-fleet
      Role: !GetAtt FleetRole.Arn
      DefinitionUri: fleet.asl.json
      DefinitionSubstitutions:
        Bucket: !Ref FleetBucket
        Concurrency: !Ref FleetConcurrency
        ToleratedFailures: !Ref FleetToleratedFailures
        FunctionArn: !GetAtt FleetFunction.Arn
      Logging:
        Level: ERROR
        # A problem holds a household's readings.
        IncludeExecutionData: false
        Destinations:
          - CloudWatchLogsLogGroup: { LogGroupArn: !GetAtt FleetLogs.Arn }

Outputs:
  FunctionName:
    Value: !Ref Function
  FunctionUrl:
    Value: !GetAtt FunctionUrl.FunctionUrl
  FleetArn:
    Condition: HasFleet
    Value: !Ref Fleet
