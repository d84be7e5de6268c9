"""The tracker on FastAPI, SQLAlchemy and SQLite: python3 fastapi_app.py PORT DATABASE"""
import hashlib
import sys
from datetime import date, datetime, timezone
from enum import Enum
from typing import Optional

import uvicorn
from fastapi import Depends, FastAPI, HTTPException, Path, Query
from fastapi.security import HTTPBearer
from pydantic import BaseModel, EmailStr, Field, conlist, constr
from sqlalchemy import JSON, Boolean, Column, Date, ForeignKey, Integer, String, create_engine
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session, declarative_base

TOKEN = "bench-token-5f2c9a71"
MAX_ID = 2**31 - 1

engine = create_engine(f"sqlite:///{sys.argv[2]}", connect_args={"check_same_thread": False})
Base = declarative_base()


class MemberRow(Base):
    __tablename__ = "members"
    id = Column(Integer, primary_key=True)
    name = Column(String, nullable=False)
    email = Column(String, nullable=False, unique=True)
    role = Column(String, nullable=False)
    bio = Column(String)
    address = Column(JSON)
    password_hash = Column(String)
    created_at = Column(String, default=lambda: datetime.now(timezone.utc).isoformat())


class TaskRow(Base):
    __tablename__ = "tasks"
    id = Column(Integer, primary_key=True)
    title = Column(String, nullable=False)
    priority = Column(Integer, nullable=False)
    member_id = Column(ForeignKey("members.id"), nullable=False)
    due = Column(Date)
    tags = Column(JSON, default=list)
    urgent = Column(Boolean, default=False)


class Role(str, Enum):
    admin = "admin"
    editor = "editor"
    viewer = "viewer"


class Address(BaseModel):
    city: str = Field(min_length=1, max_length=40)
    zip: Optional[str] = Field(None, max_length=10)


class MemberFields(BaseModel):
    name: str = Field(min_length=1, max_length=60)
    email: EmailStr
    role: Role
    bio: Optional[str] = Field(None, max_length=200)
    address: Optional[Address] = None


class NewMember(MemberFields):
    password: str = Field(min_length=8, max_length=64)


class MemberChange(BaseModel):
    name: Optional[str] = Field(None, min_length=1, max_length=60)
    role: Optional[Role] = None
    bio: Optional[str] = Field(None, max_length=200)


class Member(MemberFields):
    id: int
    created_at: datetime

    class Config:
        orm_mode = True


class MemberPage(BaseModel):
    items: list[Member]
    total: int


class NewTask(BaseModel):
    title: str = Field(min_length=1, max_length=80)
    priority: int = Field(ge=0, le=5)
    member_id: int = Field(ge=1, le=MAX_ID)
    due: Optional[date] = None
    tags: conlist(constr(min_length=1, max_length=20), max_items=5) = []
    urgent: bool = False


class Task(NewTask):
    id: int

    class Config:
        orm_mode = True


class Problem(BaseModel):
    detail: str


def session():
    with Session(engine) as db:
        yield db


def signed_in(credentials=Depends(HTTPBearer())):
    if credentials.credentials != TOKEN:
        raise HTTPException(401, "Sign in first")


def an_id():
    return Path(ge=1, le=MAX_ID)


def refusals(*statuses):
    return {status: {"model": Problem} for status in statuses}


def find(db, table, id):
    row = db.get(table, id)
    if row is None:
        raise HTTPException(404, "Not found")
    return row


def save(db, row, fields):
    for key, value in fields.items():
        setattr(row, key, value)
    db.add(row)
    try:
        db.commit()
    except IntegrityError:
        raise HTTPException(409, "This email is taken")
    return row


app = FastAPI(dependencies=[Depends(signed_in)], responses=refusals(401, 403))
Db = Depends(session)
# This version's document doesn't call an Optional field nullable, so the answers leave None out.
no_nulls = {"response_model_exclude_none": True}


@app.get("/members", response_model=MemberPage, **no_nulls)
def list_members(
    page: int = Query(1, ge=1, le=MAX_ID), size: int = Query(10, ge=1, le=50), role: Optional[Role] = None, db=Db
):
    rows = db.query(MemberRow).filter_by(**({"role": role} if role else {})).order_by(MemberRow.id)
    return {"items": rows.offset((page - 1) * size).limit(size).all(), "total": rows.count()}


@app.post("/members", response_model=Member, status_code=201, responses=refusals(409), **no_nulls)
def create_member(body: NewMember, db=Db):
    row = MemberRow(password_hash=hashlib.sha256(body.password.encode()).hexdigest())
    return save(db, row, body.dict(exclude={"password"}))


@app.get("/members/{member_id}", response_model=Member, responses=refusals(404), **no_nulls)
def read_member(member_id: int = an_id(), db=Db):
    return find(db, MemberRow, member_id)


@app.patch("/members/{member_id}", response_model=Member, responses=refusals(404), **no_nulls)
def change_member(body: MemberChange, member_id: int = an_id(), db=Db):
    return save(db, find(db, MemberRow, member_id), body.dict(exclude_none=True))


@app.delete("/members/{member_id}", status_code=204, responses=refusals(404, 409))
def delete_member(member_id: int = an_id(), db=Db):
    if db.query(TaskRow).filter_by(member_id=member_id).count():
        raise HTTPException(409, "This member has tasks")
    db.delete(find(db, MemberRow, member_id))
    db.commit()


@app.get("/tasks", response_model=list[Task], **no_nulls)
def list_tasks(
    skip: int = Query(0, ge=0, le=MAX_ID), limit: int = Query(10, ge=1, le=50), q: str = Query("", max_length=40), db=Db
):
    return db.query(TaskRow).filter(TaskRow.title.contains(q)).order_by(TaskRow.id).offset(skip).limit(limit).all()


@app.post("/tasks", response_model=Task, status_code=201, responses=refusals(404), **no_nulls)
def create_task(body: NewTask, db=Db):
    find(db, MemberRow, body.member_id)
    return save(db, TaskRow(), body.dict())


@app.get("/tasks/{task_id}", response_model=Task, responses=refusals(404), **no_nulls)
def read_task(task_id: int = an_id(), db=Db):
    return find(db, TaskRow, task_id)


@app.put("/tasks/{task_id}", response_model=Task, responses=refusals(404), **no_nulls)
def replace_task(body: NewTask, task_id: int = an_id(), db=Db):
    find(db, MemberRow, body.member_id)
    return save(db, find(db, TaskRow, task_id), body.dict())


@app.delete("/tasks/{task_id}", status_code=204, responses=refusals(404))
def delete_task(task_id: int = an_id(), db=Db):
    db.delete(find(db, TaskRow, task_id))
    db.commit()


Base.metadata.create_all(engine)
with Session(engine) as db:
    db.add_all(MemberRow(name=f"Member {n}", email=f"m{n}@example.com", role=list(Role)[n % 3]) for n in range(25))
    db.add_all(TaskRow(title=f"Task {n}", priority=n % 6, member_id=1 + n % 5) for n in range(35))
    db.commit()

uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), log_level="error")
